import { beforeAll, expect, test } from 'vitest';
import { readGoRules } from '@/lib/formats/go/test-files';
import { ImpactProject, scanned, trackedExport } from '@/lib/testing/impact';

const Module = { Path: 'x.example/shop', Main: true, Dir: '/w' };
const FOLDERS = ['clock', 'pay/card', 'pay/cash', 'web'];
const labelsOf = (...folders: string[]) => folders.map((folder) => `${Module.Path}/${folder}`);
const packages = FOLDERS.map((folder) => {
  const listed = { Dir: `/w/${folder}`, ImportPath: labelsOf(folder)[0], Module };
  return `${JSON.stringify({ ...listed, GoFiles: ['a.go'], TestGoFiles: ['a_test.go'] }, null, '\t')}\n`;
}).join('');
const modules = 'x.example/shop x.example/log@v1.0.0\n';

test('test data affects the tests in and below its folder, and all of them where no package is', async () => {
  const project = await ImpactProject.of({ packages, modules });
  expect(await project.affectedBy('clock/testdata/zones.txt')).toEqual(labelsOf('clock'));
  expect(await project.affectedBy('pay/testdata/rates.csv')).toEqual(labelsOf('pay/card', 'pay/cash'));
  expect(await project.affectedBy('testdata/users.json')).toEqual(labelsOf(...FOLDERS));
  expect((await project.impact({ paths: ['shared/testdata/key.pem'] })).global).toHaveLength(1);
});

let project: ImpactProject;
beforeAll(async () => {
  project = await ImpactProject.of({
    packages,
    modules,
    ...scanned('go', readGoRules, {
      'clock/a_test.go': 'os.ReadFile("../spec/cases.json"); filepath.Glob(`../web/pages/*.html`); os.Chdir("..")',
      'pay/card/a_test.go': 'filepath.Join("..", "..", "clock", "testdata", name); get("/README.md")',
      'web/a_test.go': '',
      'web/pages/index.html': '',
      'clock/testdata/zones.txt': '',
      'spec/cases.json': '',
      'README.md': '',
    }),
  });
});

test.each([
  ['spec/cases.json', ['clock']],
  ['web/pages/index.html', ['clock', 'web']],
  ['clock/testdata/zones.txt', ['clock', 'pay/card']],
  ['README.md', []],
])('%s affects the tests that name it, and those of its own package', async (path, folders) => {
  expect(await project.affectedBy(path)).toEqual(labelsOf(...folders));
});

test('a new toolchain affects every package, though a pin changed with it', async () => {
  const exportsWith = (toolchain: string, version: string) => ({
    packages,
    modules: `x.example/shop toolchain@${toolchain}\nx.example/shop x.example/log@${version}\n`,
    'tracked-files.txt': trackedExport({ 'go.mod': toolchain + version }),
  });
  const pinned = await ImpactProject.of(exportsWith('go1.22.1', 'v1.0.0'), { commit: 'a'.repeat(40), branch: 'main' });
  await pinned.import(exportsWith('go1.22.1', 'v1.1.0'), { commit: 'b'.repeat(40), branch: 'pin' });
  await pinned.import(exportsWith('go1.23.0', 'v1.1.0'), { commit: 'c'.repeat(40), branch: 'both' });
  expect((await pinned.impact({ snapshot: 'pin', base: 'main' })).labels).not.toContain(labelsOf('clock')[0]);
  expect((await pinned.impact({ snapshot: 'both', base: 'main' })).labels).toEqual(
    expect.arrayContaining(labelsOf(...FOLDERS)),
  );
});
