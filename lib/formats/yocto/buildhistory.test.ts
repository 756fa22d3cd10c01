import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';

const history = { 'buildhistory.tar': example('yocto/before/buildhistory.tar.gz') };
const IMAGE = 'history/images/my_board/glibc/shop';
const latest = (path: string, ...lines: string[]) => ({
  [`history/packages/arm-poky-linux/${path}/latest`]: ['PV = 1', 'PR = r0', ...lines, ''].join('\n'),
});

describe('buildhistory', () => {
  it('alone tells what is installed, why, and who ships each file', async () => {
    const { images, target, formats, labels } = await readFiles(history);
    expect(formats).toEqual(['yocto-buildhistory']);
    expect(images).toMatchObject([
      { name: 'kiosk-image', requested: ['pkg:packagegroup-kiosk'], requestedBy: 'IMAGE_INSTALL', hasListing: true },
    ]);
    expect(images[0]!.installed).toHaveLength(11);
    expect(target('pkg:kiosk-ui').edges).toContainEqual({
      to: 'pkg:branding-retail',
      type: 'runtime',
      via: 'kiosk-branding',
    });
    expect(target('pkg:squeeze')).toMatchObject({ aliases: ['libsqz1'], attributes: { LICENSE: 'MIT' } });
    expect(labels).not.toContain('pkg:squeeze-staticdev');
  });

  it('adds link targets to the packages of pkgdata, and no packages', async () => {
    const pkgdata = { 'pkgdata.tar': example('yocto/before/pkgdata.tar.gz') };
    const alone = await readFiles(pkgdata);
    const both = await readFiles({ ...history, ...pkgdata });
    const packages = (labels: string[]) => labels.filter((label) => label.startsWith('pkg:'));
    expect(packages(both.labels)).toEqual(packages(alone.labels));
    expect(both.target('pkg:squeeze').files[0]).toMatchObject({
      path: '/usr/lib/libsqz.so.1',
      linksTo: 'libsqz.so.1.3.1',
    });
  });

  it('gives the plain label to the live one of two namesakes', async () => {
    const { target, paths, images } = await readFiles({
      ...latest('eudev/hwdb', 'PKGSIZE = 1', 'FILELIST = /etc/old'),
      ...latest('systemd/hwdb', 'PKGSIZE = 2', `FILELIST = '/etc/it'"'"'s new' /etc/bare space`),
      ...latest('eudev/udev-dev', 'PKGSIZE = 1', 'FILELIST = /old.h'),
      ...latest('systemd/udev-dev', 'PKGSIZE = 1', 'FILELIST = /new.h'),
      ...latest('till/till', 'RDEPENDS = hwdb (>= 1)', 'PKGSIZE = 0'),
      [`${IMAGE}/installed-package-info.txt`]: 'hwdb hwdb systemd 1 1\ntill till till 1 0\n',
    });
    expect(images[0]!.installed).toEqual(['pkg:hwdb', 'pkg:till']);
    expect(target('pkg:till').edges).toEqual([{ to: 'pkg:hwdb', type: 'runtime' }]);
    expect(paths('pkg:hwdb', 'output')).toEqual(['/etc/bare space', "/etc/it's new"]);
    expect(target('pkg:hwdb@eudev').parent).toBe('eudev');
    expect(target('pkg:udev-dev').parent).toBe('systemd');
  });

  it('follows renames in an rpm image, and drops edges to sonames', async () => {
    const { edges, images } = await readFiles({
      ...latest('glibc/glibc', 'PKG = libc6', 'PKGSIZE = 1', 'FILELIST = /lib/libc.so.6'),
      [`${IMAGE}/installed-packages.txt`]: 'libc6-1-r0.arm.rpm\nmy-till-2.0-r0.noarch.rpm\n',
      [`${IMAGE}/depends.dot`]:
        'digraph depends {\n    node [shape=plaintext]\n"my-till" -> "libc6" [label=">= 1"];\n"my-till" -> "libc.so.6";\n}\n',
      [`${IMAGE}/depends-nokernel.dot`]: 'digraph depends {\n    node [shape=plaintext]\n"libc6" -> "my-till"\n}\n',
    });
    expect(images[0]!.installed).toEqual(['pkg:glibc', 'pkg:my-till']);
    expect(edges).toEqual(['pkg:my-till -> pkg:glibc']);
  });

  it('gives layers and their revisions, and puts a half-written image last', async () => {
    const { images, target } = await readFiles({
      ...latest('zlib', 'DEPENDS = ', 'LAYER = core'),
      ...latest('till', 'DEPENDS = zlib virtual/libc', 'LAYER = shop-layer'),
      'history/metadata-revs': 'meta      = main:aaa\nmeta-extra = main:ccc -- modified\n',
      'history/images/my_board/glibc/broken/installed-package-names.txt': 'zlib\n',
      [`${IMAGE}/files-in-image.txt`]: 'drwxr-xr-x root       root             4096 ./etc\n',
      [`${IMAGE}/image-info.txt`]: 'DISTRO = poky\nROOTFS_POSTPROCESS_COMMAND = anything\nIMAGESIZE = 2\n',
      [`${IMAGE}/build-id.txt`]:
        'my-board: shop configured for poky 5\n\nBuild Configuration:\nMACHINE = "my-board"\nmeta     \nmeta-shop = "main:bbb"\n',
    });
    expect(images.map(({ name }) => name)).toEqual(['shop', 'broken']);
    expect(images[0]!.sizeBytes).toBe(2048);
    expect(images[0]!.variables).toEqual({
      DISTRO: 'poky',
      MACHINE: 'my-board',
      'layer:meta': 'main:bbb',
      'layer:meta-shop': 'main:bbb',
      'layer:meta-extra': 'main:ccc -- modified',
    });
    expect(target('zlib').origin).toBe('meta');
    expect(target('till')).toMatchObject({ origin: 'meta-shop', edges: [{ to: 'zlib', type: 'build' }] });
  });

  it('refuses a cut depends.dot', async () => {
    const cut = 'digraph depends {\n    node [shape=plaintext]\n"a" -> "b"\n';
    await expect(readFiles({ 'depends.dot': cut })).rejects.toMatchObject({ code: 'truncated_input' });
  });
});
