import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';

const MANIFEST = 'kiosk-image-qemux86-64.rootfs-20261220012649.manifest';
const manifest = { [MANIFEST]: example(`yocto/before/${MANIFEST}`) };
const licences = { 'license.manifest': example('yocto/before/license.manifest') };
const pkgdata = { 'pkgdata.tar': example('yocto/before/pkgdata.tar.gz') };
const testData = JSON.stringify({
  BAD_RECOMMENDATIONS: 'kiosk-help',
  DEPLOY_KEY: 'CANARY-key',
  MACHINE: 'qemux86-64',
  PACKAGE_INSTALL: ' packagegroup-kiosk  virtual-shell',
  PN: 'kiosk-image',
});

describe('manifests', () => {
  it('leads published names back through pkgdata, and takes links from installed packages only', async () => {
    const { images } = await readFiles({ ...manifest, ...pkgdata });
    expect(images).toMatchObject([{ name: 'kiosk-image', variables: { MACHINE: 'qemux86-64' }, hasListing: false }]);
    expect(images[0]!.installed).toContain('pkg:squeeze');
    expect(images[0]!.entries).toContainEqual({ path: '/usr/bin/ls', type: 'link', linksTo: '/usr/bin/toolbox' });
  });

  it('counts a package once though two lists name it differently', async () => {
    const { images, target, labels } = await readFiles({ ...manifest, ...licences });
    expect(images.map(({ installed }) => installed?.length)).toEqual([11]);
    expect(labels).not.toContain('pkg:libsqz1');
    expect(target('pkg:squeeze')).toMatchObject({ parent: 'squeeze', attributes: { LICENSE: 'MIT' } });
  });

  it('reads package.manifest, and what is deployed beside the image', async () => {
    const { images, paths } = await readFiles({
      ...pkgdata,
      'package.manifest': 'libsqz1\ntoolbox\n',
      'image_license.manifest':
        'RECIPE NAME: boot\nVERSION: 2\nLICENSE: MIT\nFILES: boot.bin boot-20260101120000.bin\n\n',
    });
    expect(images[0]!.installed).toEqual(['pkg:squeeze', 'pkg:toolbox']);
    expect(paths('boot', 'output')).toEqual(['boot.bin']);
  });

  it('takes the latest build of each image, and adds the machine only to namesakes', async () => {
    const { images } = await readFiles({
      'deploy/images/alpha/shop-alpha.rootfs-20260101000000.manifest': 'old all 1\n',
      'deploy/images/alpha/shop-alpha.rootfs-20260202000000.manifest': 'new all 1\n',
      'deploy/images/alpha/shop-dev-alpha.rootfs.manifest': 'gdb all 1\n',
      'deploy/images/beta/shop-beta.rootfs.manifest': 'other all 1\n',
    });
    expect(images.map(({ name, installed }) => `${name}: ${installed}`)).toEqual([
      'shop (alpha): pkg:new',
      'shop (beta): pkg:other',
      'shop-dev: pkg:gdb',
    ]);
  });

  it.each([
    ['a.manifest', 'a all 1\nb all 1\nc al', 'truncated_input'],
    ['a.manifest', 'a all 1\nnonsense\nb all 1\n', 'malformed_input'],
    ['license.manifest', 'PACKAGE NAME: a\nPACKAGE VERSION: 1\nRECIPE NA', 'truncated_input'],
    ['notes.txt', 'buy eggs 12\nbuy milk 2\nbuy tea 1\nbuy jam 1\nbuy oil 1\n', 'unknown_format'],
  ])('refuses %s holding %j', async (name, text, code) => {
    await expect(readFiles({ [name]: text })).rejects.toMatchObject({ code });
  });
});

describe('testdata.json', () => {
  it('says what was asked for and kept out, and gives up no other variable', async () => {
    const read = await readFiles({ ...manifest, ...licences, ...pkgdata, 'a.testdata.json': testData });
    expect(read.images).toMatchObject([
      {
        requested: ['pkg:packagegroup-kiosk', 'pkg:toolbox'],
        requestedBy: 'PACKAGE_INSTALL',
        excluded: ['pkg:kiosk-help'],
      },
    ]);
    expect(JSON.stringify(read)).not.toContain('CANARY');
  });

  it('describes the image whose package names lie beside it', async () => {
    const { images } = await readFiles({ 'a/package.manifest': 'toolbox\nkiosk\n', 'a.testdata.json': testData });
    expect(images).toMatchObject([{ name: 'kiosk-image', installed: ['pkg:kiosk', 'pkg:toolbox'] }]);
  });

  it('is refused when cut', async () => {
    await expect(readFiles({ 'a.testdata.json': testData.slice(0, -5) })).rejects.toMatchObject({
      code: 'truncated_input',
    });
  });
});

describe('a root listing', () => {
  it('gives files, folders and links under their real names', async () => {
    const listing = [
      'drwxr-xr-x root/root         0 2026-01-02 03:04 ./',
      'drwxr-xr-x root/root      4096 2026-01-02 03:04 ./etc/',
      '-rw-r--r-- 0/0              12 2026-01-02 03:04:05 ./etc/F\\305\\221 -> a\\\\x2db',
      'hrw-r--r-- root/root         0 2026-01-02 03:04 ./etc/hard link to ./etc/other',
      'crw-rw-rw- root/root       5,1 2026-01-02 03:04 ./dev/console',
      'lrwxrwxrwx  0 root   root    0 Jan  2  2026 bin -> usr/bin',
    ].join('\n');
    const { images } = await readFiles({ ...manifest, 'rootfs-listing.txt': listing });
    expect(images).toMatchObject([{ name: 'kiosk-image', hasListing: true }]);
    expect(images[0]!.entries).toEqual([
      { path: '/bin', type: 'link', linksTo: 'usr/bin' },
      { path: '/dev/console', type: 'file' },
      { path: '/etc', type: 'folder' },
      { path: '/etc/Fő -> a\\x2db', type: 'file', sizeBytes: 12 },
      { path: '/etc/hard', type: 'file', sizeBytes: 0 },
    ]);
  });

  it('is not the listing of any archive, and is refused when cut', async () => {
    const row = '-rw-r--r-- root/root 1 2026-01-02 03:04 ';
    await expect(readFiles({ list: `${row}src/main.c\n` })).rejects.toMatchObject({ code: 'unknown_format' });
    await expect(readFiles({ list: `${row}./etc/a\n-rw-r--r-- ro` })).rejects.toMatchObject({
      code: 'truncated_input',
    });
  });
});
