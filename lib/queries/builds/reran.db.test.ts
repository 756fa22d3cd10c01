import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { loadActionLog } from '@/lib/store/action-logs';
import { sql, TestProject } from '@/lib/testing/api';
import { buildRecords, graphRecords, trackedList } from '@/lib/testing/exports';

const file = (path, content) => ({
  path,
  digest: { hash: createHash('sha256').update(`${content}`).digest('hex'), sizeBytes: '1' },
});

/** An action that reads `inputs`, by path and content, and writes bazel-out/NAME. */
const action = (name, inputs, content, more = {}) =>
  JSON.stringify(
    {
      commandArgs: ['cc', name],
      environmentVariables: [],
      inputs: Object.entries(inputs).map(([path, value]) => file(path, value)),
      listedOutputs: [`bazel-out/${name}`],
      actualOutputs: [file(`bazel-out/${name}`, content)],
      mnemonic: 'Genrule',
      runner: 'local',
      targetLabel: `//p:${name}`,
      walltime: '2s',
      ...more,
    },
    null,
    2,
  );

async function rerunsOf(before, after, options = [{}, {}]) {
  const project = new TestProject();
  if (before) await project.import(before, options[0]);
  const { builds } = await project.import(after, options[1]);
  return { project, ...(await project.call('GET builds/{id}/reran', { id: builds[0] })) };
}

const logOf = (...actions) => ({ 'log.json': actions.join('') });
const brief = ({ items }) => items.map(({ label, cause }) => [label, cause.kind, cause.path ?? cause.name]);

test('a cascade has its first cause, stops at an unchanged output, and is ranked by its time', async () => {
  const chain = (content, more) => [
    action('a', { 'p/a.c': content }, content),
    action('b', { 'bazel-out/a': content }, 'same'),
    action('c', { 'bazel-out/b': 'same' }, 'same', more),
  ];
  const answer = await rerunsOf(
    logOf(action('flag', {}, 1), ...chain(1, {})),
    logOf(
      action('flag', {}, 2, { commandArgs: ['cc', '-O2'] }),
      action('fresh', {}, 1, { walltime: '1s' }),
      ...chain(2, { runner: 'remote cache hit', remoteCacheHit: true }),
    ),
  );
  expect(brief(answer)).toEqual([
    ['//p:a', 'source', 'p/a.c'],
    ['//p:b', 'source', 'p/a.c'],
    ['//p:flag', 'command', undefined],
    ['//p:fresh', 'new', undefined],
  ]);
  expect(answer.basis).toBe('actions');
  expect(answer.causes[0]).toMatchObject({ stepCount: 2, stoppedCount: 1, durationMs: 4000 });
});

test('the same inputs with another output are not deterministic, and an input that came or went is a cause', async () => {
  const answer = await rerunsOf(
    logOf(
      action('stamp', { 'p/a': 1 }, 1),
      action('same', { 'p/a': 1 }, 1),
      action('glob', { 'p/a': 1, 'p/gone': 1 }, 1),
    ),
    logOf(action('stamp', { 'p/a': 1 }, 2), action('same', { 'p/a': 1 }, 1), action('glob', { 'p/a': 1 }, 2)),
  );
  expect(brief(answer).sort()).toEqual([
    ['//p:glob', 'source', 'p/gone'],
    ['//p:same', 'unknown', undefined],
    ['//p:stamp', 'not-deterministic', undefined],
  ]);
});

test('a variable is named, and neither its value nor a hash that can be guessed is kept', async () => {
  const withValue = (value) => logOf(action('a', {}, value, { environmentVariables: [{ name: 'REGION', value }] }));
  const hashes = new Set();
  for (let run = 0; run < 3; run++) {
    const { project, ...answer } = await rerunsOf(withValue('north'), withValue('south'));
    expect(brief(answer)).toEqual([['//p:a', 'environment', 'REGION']]);
    expect(JSON.stringify(answer)).not.toMatch(/north|south/);
    const [{ number }] = await sql(
      'SELECT max(number) AS number FROM build JOIN project p ON p.id = project_id WHERE slug = $1',
      [project.slug],
    );
    const [[[name, hash]]] = (await loadActionLog(number)).environments;
    expect([name, hash.length]).toEqual(['REGION', 4]);
    hashes.add(hash);
  }
  expect(hashes.size).toBeGreaterThan(1);
});

test("SCons' explanations are followed back to the source", async () => {
  const log = `scons: Reading SConscript files ...
scons: done reading SConscript files.
scons: Building targets ...
scons: rebuilding \`main.o' because \`util.h' changed
gcc -o main.o -c main.c
scons: rebuilding \`app' because:
           \`main.o' changed
           \`other.o' is a new dependency
gcc -o app main.o other.o
scons: done building targets.
`;
  const answer = await rerunsOf(undefined, { 'build.log': log });
  expect([answer.basis, ...brief(answer).sort()]).toEqual([
    'tool',
    ['app', 'source', 'util.h'],
    ['main.o', 'source', 'util.h'],
  ]);
});

test("Cargo's dirty crates are followed back to the variable", async () => {
  const log = `       Dirty my-core v0.1.0 (/w/core): the environment variable MODE changed
   Compiling my-core v0.1.0 (/w/core)
       Dirty app v0.1.0 (/w/app): the dependency my_core was rebuilt
   Compiling app v0.1.0 (/w/app)
    Finished \`dev\` profile [unoptimized + debuginfo] target(s) in 0.50s
`;
  const answer = await rerunsOf(undefined, { 'build.log': log });
  expect(answer.causes).toMatchObject([{ kind: 'environment', name: 'MODE', stepCount: 2 }]);
});

test("Ninja's silence on a step is filled in by the graph, and else is left unknown", async () => {
  const log = `ninja explain: output a.o older than most recent input a.c (1 vs 2)
ninja explain: a.o is dirty
[1/2] cc -c a.c -o a.o
[2/2] cc a.o -o app
`;
  expect(brief(await rerunsOf(undefined, { 'build.log': log })).sort()).toEqual([
    ['cc -c a.c -o a.o', 'source', 'a.c'],
    ['cc a.o -o app', 'unknown', undefined],
  ]);
  const graph = graphRecords({ app: ['a.o'], 'a.o': [] });
  expect((await rerunsOf({ graph }, { 'build.log': log })).causes).toMatchObject([{ path: 'a.c', stepCount: 2 }]);
});

test('without an explanation, the commits give an inference; without those, nothing is claimed', async () => {
  const graph = graphRecords({ app: ['lib'], lib: [], docs: [] });
  const build = (command) => buildRecords({ app: 'success', docs: 'success' }, { command });
  const at = (content) => ({
    graph,
    'tracked-files.txt': trackedList({ 'lib.c': content }),
    build: build(`x ${content}`),
  });
  const answer = await rerunsOf(at(1), at(2), [{ commit: 'a' }, { commit: 'b', parents: 'a' }]);
  expect([answer.basis, ...brief(answer)]).toEqual(['commits', ['app', 'source', 'lib.c']]);
  expect(await rerunsOf({ build: build('x') }, { build: build('y') })).toMatchObject({ basis: null, total: 0 });
});
