import { describe, expect, test } from 'vitest';
import { nxExport } from '@/lib/testing/exports';
import { ImpactProject } from '@/lib/testing/impact';

function packageLock({ pad = '1.0.0', compiler = '1.0.0', integrity = 'a' } = {}) {
  const packages = {
    '': { name: 'root', workspaces: ['web', 'api'], devDependencies: { compiler: '*' } },
    web: { dependencies: { pad: '*' } },
    api: { dependencies: { ms: '*' } },
    'node_modules/web': { link: true, resolved: 'web' },
    'node_modules/api': { link: true, resolved: 'api' },
    'node_modules/pad': { version: pad },
    'node_modules/ms': { version: '1.0.0', integrity },
    'node_modules/compiler': { version: compiler },
  };
  return { 'repo/package-lock.json': JSON.stringify({ lockfileVersion: 3, packages }) };
}

async function lockChange(before, after, path: string) {
  const project = await ImpactProject.of(before, { commit: 'one' });
  await project.import(after, { commit: 'two' });
  return project.impact({ paths: [path], base: 'one' });
}

describe('npm', () => {
  test('a lockfile, given a base, affects the users of the pins that changed', async () => {
    const answer = await lockChange(packageLock(), packageLock({ pad: '2.0.0' }), 'package-lock.json');
    expect(answer).toMatchObject({ labels: ['pad@2.0.0', 'root', 'web'], global: [], unmatched: [] });
    expect(answer.items.map(({ via }) => via[0])).toEqual(Array(3).fill('package-lock.json'));
  });

  test("the root's own dependencies reach every workspace", async () => {
    expect((await lockChange(packageLock(), packageLock({ compiler: '2.0.0' }), 'package-lock.json')).labels).toEqual([
      'api',
      'compiler@2.0.0',
      'root',
      'web',
    ]);
  });

  test('a lockfile whose change the graph does not show affects everything', async () => {
    expect((await lockChange(packageLock(), packageLock({ integrity: 'b' }), 'package-lock.json')).global).toEqual([
      'package-lock.json',
    ]);
  });

  test("the root package has its own language's files and shared settings, and no other language's", async () => {
    const project = await ImpactProject.of(packageLock());
    expect(await project.affectedBy('web/native/addon.rs')).toEqual(['root', 'web']);
    expect(await project.impact({ paths: ['scripts/release.ts', 'logo.png'] })).toMatchObject({
      labels: ['root'],
      unmatched: ['logo.png'],
    });
    expect(await project.affectedBy('tsconfig.base.json')).toEqual(['api', 'root', 'web']);
    const foreign = ['engine/src/lib.rs', 'engine/Cargo.toml', 'cmd/main.go', 'tools/run.py'];
    expect(await project.impact({ paths: foreign })).toMatchObject({ labels: [], unmatched: foreign });
  });

  test('a stray file may be read by any workspace, but belongs to a package that is alone', async () => {
    const params = { paths: ['fixtures/users.json'], strict: true };
    expect((await (await ImpactProject.of(packageLock())).impact(params)).labels).toEqual(['api', 'root', 'web']);
    const alone = JSON.stringify({ lockfileVersion: 3, packages: { '': { name: 'root' } } });
    expect(await (await ImpactProject.of({ 'repo/package-lock.json': alone })).impact(params)).toMatchObject({
      labels: ['root'],
      unmatched: [],
    });
  });

  test('beside another system, a file of no language is not known to belong to the root package', async () => {
    const project = await ImpactProject.of({ ...packageLock(), graph: nxExport({ ui: [] }) });
    expect(await project.impact({ paths: ['schema.sql'] })).toMatchObject({
      labels: ['root'],
      unmatched: ['schema.sql'],
    });
    expect(await project.affectedBy('libs/ui/logo.png')).toEqual(['ui']);
  });
});

describe('Turborepo', () => {
  function dryRun(webHash = '1') {
    const task = (name: string, hashOfExternalDependencies: string) => ({
      taskId: `${name}#build`,
      task: 'build',
      directory: name,
      inputs: { 'index.ts': 'x' },
      hashOfExternalDependencies,
    });
    const globalCacheInputs = { files: { 'config/[env].json': 'x' }, hashOfExternalDependencies: '0' };
    return {
      run: JSON.stringify({
        turboVersion: '2.5.8',
        globalCacheInputs,
        tasks: [task('api', '1'), task('web', webHash)],
      }),
    };
  }

  test('a global input affects every task, and a file that may be deleted those of its package', async () => {
    const project = await ImpactProject.of(dryRun());
    expect(await project.affectedBy('config/[env].json')).toEqual(['api#build', 'web#build']);
    expect(await project.affectedBy('web/styles/gone.css')).toEqual(['web#build']);
  });

  test('a lockfile, given a base, affects the tasks whose dependencies changed', async () => {
    expect((await lockChange(dryRun(), dryRun('2'), 'pnpm-lock.yaml')).labels).toEqual(['web#build']);
  });
});

test("Nx's inputs from the workspace root affect their project, and those of nx.json every project", async () => {
  const graph = JSON.parse(nxExport({ api: [], web: [] }));
  graph.graph.nodes.web.data.targets = {
    build: { inputs: ['{workspaceRoot}/assets/*.{png,svg}'], outputs: ['{workspaceRoot}/dist'] },
  };
  const project = await ImpactProject.of({
    'repo/graph.json': JSON.stringify(graph),
    'repo/nx.json':
      '{ // shared\n"namedInputs": { "sharedGlobals": ["{workspaceRoot}/ci/**/*.yml", { "fileset": "{workspaceRoot}/VERSION" },], } }',
  });
  expect(await project.affectedBy('assets/logo.svg')).toEqual(['web']);
  const global = ['ci/jobs/test.yml', 'VERSION', 'nx.json'];
  expect(await project.impact({ paths: [...global, 'dist/a.txt'] })).toMatchObject({
    labels: ['api', 'web'],
    global,
    unmatched: ['dist/a.txt'],
  });
});
