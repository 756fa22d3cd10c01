import { expect, test } from 'vitest';
import { projectWith } from '@/lib/testing/api';

const IMAGE = 'buildhistory/images/tern/glibc/tern-image';
const packageOf = (name: string, depends = '') => ({
  [`buildhistory/packages/armv8a-poky-linux/${name}-recipe/${name}/latest`]: `PV = 1.0\nPR = r0\nRDEPENDS = ${depends}\nPKGSIZE = 5\nFILELIST = /usr/bin/${name}\n`,
});
const partial = {
  ...packageOf('gauge', 'tide'),
  ...packageOf('spare'),
  [`${IMAGE}/installed-package-names.txt`]: 'gauge\ntide\n',
  [`${IMAGE}/files-in-image.txt`]: ['usr/bin/gauge', 'usr/bin/tide', 'etc/passwd']
    .map((path) => `-rwxr-xr-x root root 5 ./${path}\n`)
    .join(''),
};

test('where a package is not described, no file is made at assembly and no package is requested', async () => {
  const project = await projectWith(partial);
  expect((await project.call('GET images')).items).toMatchObject([
    { requested: [], entries: { produced: 1, unattributed: 0, unknown: 2 } },
  ]);
  expect((await project.call('GET file', { path: '/usr/bin/tide' })).how).toBe('unknown');
  expect((await project.call('GET file', { path: '/usr/bin/other' })).how).toBe('absent');
  const why = await project.call('GET why-installed', { of: 'pkg:tide' });
  expect(why).toMatchObject({ installed: true, path: null, leavesWith: null, wantedBy: [{ label: 'pkg:gauge' }] });
  expect(why.reason).toContain('cannot say why');
  expect(await project.call('GET installed/recipes')).toMatchObject({
    items: [{ label: 'gauge-recipe', packages: ['pkg:gauge'], sizeBytes: 5 }],
    packagesWithoutRecipe: 1,
  });
});

test('where all are described, both can be told, and installed recipes listed', async () => {
  const project = await projectWith({ ...partial, ...packageOf('tide') });
  expect((await project.call('GET images')).items).toMatchObject([
    { requested: ['pkg:gauge'], entries: { produced: 2, unattributed: 1, unknown: 0 } },
  ]);
  expect(await project.labels('GET targets', { installed: true, kind: 'recipe' })).toEqual([
    'gauge-recipe',
    'tide-recipe',
  ]);
  expect(await project.labels('GET targets', { installed: false, kind: 'recipe' })).toEqual(['spare-recipe']);
});

test('a manifest alone does not say what is on the device, or what was built', async () => {
  const project = await projectWith({
    'license.manifest': 'PACKAGE NAME: gauge\nPACKAGE VERSION: 1.0\nRECIPE NAME: gauge\nLICENSE: MIT\n\n',
  });
  expect((await project.call('GET file', { path: '/bin/ls' })).how).toBe('unknown');
  expect((await project.call('GET why-installed', { of: 'pkg:gauge' })).path).toBeNull();
  expect((await project.call('GET why-installed', { of: 'vim' })).reason).toContain('do not say whether');
});

test('an edge between recipes names the edge between their tasks', async () => {
  const edges = [
    ['image.do_rootfs', 'app.do_package_write_ipk'],
    ['app.do_package', 'zlib.do_packagedata'],
    ['app.do_prepare_recipe_sysroot', 'zlib.do_populate_sysroot'],
  ];
  const project = await projectWith({
    graph: `digraph depends {\n${edges.map(([from, to]) => `"${from}" -> "${to}"\n`).join('')}}\n`,
  });
  expect((await project.call('GET path', { from: 'image', to: 'zlib' })).path).toMatchObject([
    { behind: null },
    { via: 'do_rootfs -> do_package_write_ipk', behind: { from: 'image:do_rootfs', to: 'app:do_package_write_ipk' } },
    { via: 'DEPENDS', behind: { from: 'app:do_prepare_recipe_sysroot', to: 'zlib:do_populate_sysroot' } },
  ]);
});

test('a hard link that BusyBox lists keeps its path', async () => {
  const row = (size: number, name: string) => `-rwxr-xr-x root/root ${size} 2018-03-09 12:34:56 ./usr/bin/${name}\n`;
  const project = await projectWith({ listing: row(9, 'unzip') + row(0, 'zipinfo -> ./usr/bin/unzip') });
  expect((await project.call('GET files')).items.map(({ path }) => path)).toEqual([
    '/usr/bin/unzip',
    '/usr/bin/zipinfo',
  ]);
});
