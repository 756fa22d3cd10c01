import { describe, expect, test } from 'vitest';
import { tarOf } from '@/lib/testing/archives';
import { peekExport } from '@/lib/testing/exports';
import { dpkgFiles, layerOf, layoutMembers, linkTo, savedImage, savedMembers, sha256 } from '@/lib/testing/images';
import { readFiles } from '@/lib/testing/read-files';

async function read(tar) {
  const result = await readFiles({ 'image.tar': await tar });
  const [image] = result.images;
  const packages = result.targets.map(({ label, files, edges }) => [
    label,
    { files: files.map(({ path }) => path), needs: edges.map(({ to }) => to) },
  ]);
  const paths = image.entries.filter(({ type }) => type !== 'folder').map(({ path }) => path);
  return { ...result, image, paths: paths.sort(), packages: Object.fromEntries(packages), all: JSON.stringify(result) };
}

test('an export inside a layer is a file of the image, and no contents are kept', async () => {
  const { inputs, paths, all } = await read(savedImage([{ 'peek.json': peekExport({ 'secret-target': {} }) }]));
  expect([inputs.map(({ format }) => format), paths]).toEqual([['oci-image'], ['/peek.json']]);
  expect(all).not.toContain('secret-target');
});

test('whiteouts touch only lower layers, and what they hide is waste', async () => {
  const { paths, image } = await read(
    savedImage([
      { 'a/old': '1', 'a/deep/older': '22', 'b/x': '333', 'c/y': '4444', kept: '55555' },
      {
        'a/new': 'n',
        'a/.wh..wh..opq': '',
        'b/x': 'again',
        'b/.wh.x': '',
        c: 'now a file',
        hard: { type: 'link', linkname: 'c' },
      },
    ]),
  );
  expect(paths).toEqual(['/a/new', '/b/x', '/c', '/hard', '/kept']);
  expect(image.container.hidden.map(({ path, sizeBytes, how }) => [path, sizeBytes, how]).sort()).toEqual([
    ['/a/deep/older', 2, 'deleted'],
    ['/a/old', 1, 'deleted'],
    ['/b/x', 3, 'replaced'],
    ['/c/y', 4, 'deleted'],
  ]);
  expect(image.entries.find(({ path }) => path === '/hard')).toMatchObject({
    sizeBytes: 0,
    digest: sha256('now a file'),
  });
});

test('a folder replaces a lower link, and a file without its folder is written through the link', async () => {
  const base = { 'usr/bin/sh': 'x', bin: linkTo('usr/bin') };
  expect((await read(savedImage([base, { 'bin/tool': 'x' }]))).paths).toEqual(['/bin', '/usr/bin/sh', '/usr/bin/tool']);
  expect((await read(savedImage([base, { 'bin/': '', 'bin/.wh..wh..opq': '', 'bin/tool': 'x' }]))).paths).toEqual([
    '/bin/tool',
    '/usr/bin/sh',
  ]);
});

test('a file that its own layer writes twice is no waste', async () => {
  const { image } = await read(savedImage([{ 'usr/bin/tool': 'first', bin: linkTo('usr/bin'), 'bin/tool': 'second' }]));
  expect(image.container.hidden).toEqual([]);
});

test('an empty layer and one without its end are whole', async () => {
  const unended = (await layerOf({ file: 'text' })).subarray(0, 512 + 4);
  expect((await read(tarOf(savedMembers([Buffer.alloc(1024), unended])))).paths).toEqual(['/file']);
});

describe('packages', () => {
  test('dpkg: alternatives, provided names, diversions, and a recommendation that is the only reason', async () => {
    const { packages, image } = await read(
      savedImage([
        {
          ...dpkgFiles({
            app: { Depends: 'absent | awk (>= 1),\n lib:any', Recommends: 'extra, lib', files: ['/bin/tool'] },
            mawk: { Provides: 'awk', files: ['/bin/tool', '/gone'] },
            lib: {},
            extra: {},
            removed: { Status: 'deinstall ok config-files' },
          }),
          'var/lib/dpkg/diversions': '/bin/tool\n/bin/tool.real\napp\n',
          'var/lib/apt/extended_states': ['mawk', 'lib', 'extra']
            .map((name) => `Package: ${name}\nAuto-Installed: 1\n`)
            .join('\n'),
          bin: linkTo('usr/bin'),
          'usr/bin/tool': '',
          'usr/bin/tool.real': '',
        },
      ]),
    );
    expect(packages['pkg:app']).toEqual({ files: ['/usr/bin/tool'], needs: ['pkg:extra', 'pkg:lib', 'pkg:mawk'] });
    expect(packages['pkg:mawk'].files).toEqual(['/usr/bin/tool.real']);
    expect(image).toMatchObject({ installed: { length: 4 }, requested: ['pkg:app'] });
  });

  test('distroless, apk, Python and npm', async () => {
    const manifest = (name, version, dependencies = {}) => JSON.stringify({ name, version, dependencies });
    const { packages } = await read(
      savedImage([
        {
          'var/lib/dpkg/status.d/tzdata': 'Package: tzdata\nVersion: 1\n',
          'var/lib/dpkg/status.d/tzdata.md5sums': 'abc  usr/a zone\n',
          'usr/a zone': '',
          'lib/apk/db/installed':
            'P:curl\nV:1\nD:so:libz.so.1>=1 !wget\nF:usr\nR:curl\n\nP:zlib\nV:1\np:so:libz.so.1=1.3\n',
          'usr/curl': '',
          'site/A_b-1.dist-info/METADATA':
            'Name: A_b\nVersion: 1\nRequires-Dist: C>=1\nRequires-Dist: absent\n\nName: prose',
          'site/A_b-1.dist-info/RECORD': '"../x,y",sha256=a,1\r\n',
          'site/c-1.dist-info/METADATA': 'Name: c\nVersion: 1\n',
          'x,y': '',
          'node_modules/a/package.json': manifest('a', '1.0.0', { '@s/b': '2' }),
          'node_modules/a/node_modules/@s/b/package.json': manifest('@s/b', '2.0.0'),
          'node_modules/@s/b/package.json': manifest('@s/b', '1.0.0'),
        },
      ]),
    );
    expect(packages).toMatchObject({
      'pkg:tzdata': { files: ['/usr/a zone'] },
      'pkg:curl': { files: ['/usr/curl'], needs: ['pkg:zlib'] },
      'pypi:a-b': { files: ['/x,y'], needs: ['pypi:c'] },
      'npm:a@1.0.0': { files: ['/node_modules/a/package.json'], needs: ['npm:@s/b@2.0.0'] },
    });
  });

  test('an RPM database is named as unread', async () => {
    const { warnings, image } = await read(savedImage([{ 'var/lib/rpm/rpmdb.sqlite': 'binary' }]));
    for (const said of [warnings, image.container.notes])
      expect(said).toEqual([expect.stringContaining('RPM database, which was not read')]);
  });
});

test('no value of the environment or of a secret argument is kept', async () => {
  const history = [
    { created_by: 'ENV PLAIN=value-one OTHER=value two' },
    { created_by: 'RUN |3 SITE=shop DB_PASSWORD=two words NPM_TOKEN=k9 /bin/sh -c login a8f3k2m9x7q1 # buildkit' },
  ];
  const { image, all } = await read(
    savedImage([{ a: '' }, { b: '' }], { history, config: { Env: ['HOME=/value-three', 'API_TOKEN=a8f3k2m9x7q1'] } }),
  );
  expect(image.container.layers.map(({ createdBy }) => createdBy)).toEqual([
    'ENV PLAIN=[redacted] OTHER=[redacted]',
    'RUN |3 SITE=shop DB_PASSWORD=[redacted] NPM_TOKEN=[redacted] /bin/sh -c login [redacted] # buildkit',
  ]);
  expect(all).not.toContain('value-');
});

test('a history that does not fit the layers gives no instruction', async () => {
  const { image } = await read(savedImage([{ a: '' }, { b: '' }], { history: [{ created_by: 'RUN one' }] }));
  expect(image.container.layers.map(({ createdBy }) => createdBy)).toEqual([undefined, undefined]);
});

test('each platform that was saved is an image, also from a layout in a folder', async () => {
  const members = layoutMembers('docker.io/library/shop:2', {
    amd64: [await layerOf({ a: '' })],
    arm64: [await layerOf({ b: '' })],
  });
  const names = ['shop (linux/amd64)', 'shop (linux/arm64)'];
  expect((await read(tarOf(members))).images.map(({ name }) => name)).toEqual(names);
  const { images } = await readFiles(
    Object.fromEntries(Object.entries(members).map(([name, content]) => [`layout/${name}`, content])),
  );
  expect(images.map(({ name }) => name)).toEqual(names);
});

test('an image that is cut off or inconsistent is refused with the cause', async () => {
  const layer = await layerOf({ file: 'x'.repeat(5000) });
  const members = savedMembers([layer]);
  const [layerName, configName] = Object.keys(members);
  const without = (name) => tarOf(Object.fromEntries(Object.entries(members).filter(([other]) => other !== name)));
  const whole = await tarOf(members);
  for (const [tar, cause] of [
    [whole.subarray(0, 3000), 'truncated'],
    [whole.subarray(0, 512 + layer.length), 'no manifest'],
    [tarOf(savedMembers([layer], { rootfs: { diff_ids: [] } })), 'lists 1 layers'],
    [without(layerName), 'lacks the layer'],
    [without(configName), 'which its manifest lists'],
    [tarOf({ ...members, [layerName]: await layerOf({ file: 'other' }) }), 'does not have the digest'],
    [tarOf({ ...members, [configName]: members[configName].replace('amd64', 'arm64') }), 'does not have the digest'],
  ])
    await expect(read(tar), cause).rejects.toThrow(cause);
});
