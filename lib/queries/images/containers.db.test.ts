import { expect, test } from 'vitest';
import { projectWith, TestProject } from '@/lib/testing/api';
import { buildRecords, graphRecords, peekExport } from '@/lib/testing/exports';
import { dpkgFiles, savedImage, sha256 } from '@/lib/testing/images';

const baseOf = (Version = '1.0') => ({
  ...dpkgFiles({ tool: { Depends: 'ssl', files: ['/tool'] }, ssl: { Version, files: ['/ssl.so'] } }),
  tool: 'tool',
  'ssl.so': Version,
});

test("a file leads to the target that has it as an output, that target's sources and its owner", async () => {
  const outputs = [
    { record: 'output', path: 'out/server', label: 'server', digest: sha256('program') },
    { record: 'output', path: 'out/stamp', label: 'lib', digest: sha256('') },
  ];
  const project = await projectWith({
    graph: graphRecords({ server: ['lib'], lib: [] }),
    CODEOWNERS: '* @all\n/server.c @web\n',
    build: buildRecords({ server: 'success' }, {}, outputs),
    'image.tar': await savedImage([{ 'app/run': 'old' }, { 'app/run': 'program', 'app/empty': '' }]),
  });
  expect(await project.call('GET file', { path: '/app/run' })).toMatchObject({
    digest: sha256('program'),
    owners: ['@web'],
    container: {
      createdBy: 'RUN step 1',
      hidden: [{ sizeBytes: 3, how: 'replaced' }],
      madeBy: [{ label: 'server', of: 'file', by: 'digest' }],
    },
  });
  expect((await project.call('GET file/sources', { path: '/app/run' })).items.map(({ path }) => path)).toEqual([
    'server.c',
    'lib.c',
  ]);
  expect(await project.call('GET file', { path: '/app/empty' })).toMatchObject({
    owners: [],
    container: { madeBy: [] },
  });
  expect((await project.call('GET producers', { path: '/app/r*' })).items.map(({ installed }) => installed)).toEqual([
    true,
    false,
  ]);
});

test("an image's name leads to its Pants target, whose owner gets the image's flaws", async () => {
  const flaw = { VulnerabilityID: 'EXAMPLE-2099-1', PkgName: 'ssl', InstalledVersion: '1.0', Severity: 'HIGH' };
  const project = await projectWith({
    'peek.json': peekExport({ 'deploy:shop': { target_type: 'docker_image' } }),
    CODEOWNERS: '/deploy/ @ops\n',
    'image.tar': await savedImage([baseOf()], { tag: 'docker.io/library/shop:7' }),
    'trivy.json': JSON.stringify({
      SchemaVersion: 2,
      ArtifactName: 'shop:7',
      ArtifactType: 'container_image',
      Results: [{ Target: 'shop', Class: 'os-pkgs', Type: 'debian', Vulnerabilities: [flaw] }],
    }),
  });
  expect((await project.call('GET image/layers')).madeBy).toMatchObject([
    { label: 'deploy:shop', by: 'name', owners: ['@ops'] },
  ]);
  expect((await project.call('GET advisories')).items).toMatchObject([
    { package: 'pkg:ssl', ships: true, owners: ['@ops'] },
  ]);
  expect((await project.call('GET advisory/targets', { id: flaw.VulnerabilityID })).items).toMatchObject([
    { chain: ['pkg:tool', 'pkg:ssl'] },
  ]);
});

test('two images of one commit keep their packages apart, and can be compared', async () => {
  const project = new TestProject();
  await project.import({ 'a.tar': await savedImage([baseOf('1.0')], { tag: 'shop:1' }) }, { commit: 'c' });
  await project.import(
    { 'b.tar': await savedImage([baseOf('2.0'), { more: '' }], { tag: 'jobs:1' }) },
    { commit: 'c' },
  );
  for (const [image, version] of [
    ['shop', '1.0'],
    ['jobs:1', '2.0'],
  ]) {
    expect((await project.call('GET file', { image, path: '/ssl.so' })).producers).toMatchObject([{ version }]);
    expect(await project.call('GET why-installed', { image, of: 'ssl' })).toMatchObject({
      path: { length: 2 },
      reason: expect.stringContaining('nothing else needs'),
    });
  }
  const changes = (section) => project.call('GET image/changes', { image: 'jobs', baseImage: 'shop', section });
  expect(await changes('packages')).toMatchObject({
    items: [{ name: 'pkg:ssl', before: '1.0', after: '2.0' }],
    layers: { added: 2, removed: 1 },
  });
  // Its size is the same in both.
  expect((await changes('paths')).items).toContainEqual(
    expect.objectContaining({ name: '/ssl.so', change: 'changed' }),
  );
});

test('the tree names the layer or package that has most of each entry, and an export holds the whole image', async () => {
  const project = await projectWith({
    'image.tar': await savedImage([baseOf(), { 'data/big': 'x'.repeat(900), tool: 'new' }], {
      tag: 'example.com/shop/web:1',
    }),
  });
  const layers = await project.call('GET image/layers');
  expect((await project.call('GET files/tree')).items[0]).toMatchObject({
    path: '/data',
    group: layers.items[1].label,
  });
  expect((await project.call('GET files/tree', { by: 'package' })).groups.sort()).toEqual(['pkg:ssl', 'pkg:tool']);
  expect((await project.call('GET files', { label: layers.items[1].label })).items.map(({ path }) => path)).toEqual([
    '/data/big',
    '/tool',
  ]);

  const copy = await projectWith({ records: await (await project.send('GET export')).text() });
  for (const key of ['GET image/layers', 'GET image/waste', 'GET installed'])
    expect(await copy.call(key)).toEqual(await project.call(key));
});
