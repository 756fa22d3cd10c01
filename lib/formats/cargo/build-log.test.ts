import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const read = async (...lines: (string | object)[]) => {
  const log = lines.map((line) => `${typeof line === 'string' ? line : JSON.stringify(line)}\n`).join('');
  return (await readFiles({ 'build.log': log })).builds[0]!;
};
const COMPILING = '   Compiling app v1.0.0 (/w/app)';
const finished = (profile: string) => `    Finished \`${profile}\` profile [unoptimized] target(s) in 1m 02s`;
const RUNNING = '     Running unittests src/lib.rs (target/debug/deps/app-0123456789abcdef)';
const package_id = 'path+file:///w/app#1.0.0';
const artifact = {
  reason: 'compiler-artifact',
  package_id,
  target: { kind: ['bin'] },
  filenames: ['/t/app'],
  fresh: true,
};

test('artifacts are outputs of their crate, and a build script keeps its environment to itself', async () => {
  const script = { reason: 'build-script-executed', package_id, env: [['A', 'hunter2']] };
  const build = await read(script, artifact, { reason: 'build-finished', success: true }, finished('test'));
  expect(build.run).toMatchObject({ outcome: 'success', cacheHits: 1, durationMs: 62_000 });
  expect(build.outputs).toEqual([{ path: '/t/app', label: 'app@1.0.0' }]);
  expect(JSON.stringify(build)).not.toContain('hunter2');
});

test('a compiler message is reported once, at its primary span', async () => {
  const message = {
    level: 'error',
    message: 'bad',
    rendered: 'error: bad\n',
    spans: [{ is_primary: true, file_name: 'src\\a.rs', line_start: 4 }],
  };
  const { steps, problems } = await read(
    COMPILING,
    { reason: 'compiler-message', package_id, message },
    'error: could not compile `app` (lib) due to 1 previous error',
  );
  expect(steps).toMatchObject([{ label: 'app@1.0.0', outcome: 'failure', rerun: 'cargo build -p app@1.0.0' }]);
  expect(problems).toMatchObject([{ label: 'app@1.0.0', file: 'src/a.rs', line: 4, logLine: 2 }]);
});

test('a plain error goes to the crate that could not be compiled', async () => {
  const { steps, problems } = await read(
    COMPILING,
    '   Compiling log v0.4.0',
    'error[E0308]: mismatched types',
    ' --> src/a.rs:4:1',
    '',
    'error: could not compile `app` (lib test) due to 1 previous error',
  );
  expect(steps).toMatchObject([{ rerun: 'cargo build -p app@1.0.0 --all-targets' }, { outcome: 'unknown' }]);
  expect(problems).toMatchObject([{ label: 'app@1.0.0', file: 'src/a.rs', line: 4, logLine: 3 }]);
});

test("a build script's failure keeps its cause, however long its output", async () => {
  const { problems } = await read(
    'error: failed to run custom build command for `app v1.0.0 (/w/app)`',
    '',
    'Caused by:',
    ...Array<string>(500).fill('  noise'),
    '',
    "  thread 'main' panicked at build.rs:1:13:",
    '  no libcrc',
  );
  expect(problems).toMatchObject([
    { label: 'app@1.0.0', file: 'build.rs', message: expect.stringContaining('no libcrc') },
  ]);
});

test('suites add up, and a later pass does not hide a failure', async () => {
  const { run, tests, problems, steps } = await read(
    COMPILING,
    finished('test'),
    RUNNING,
    'running 3 tests',
    'test a - should panic ... ok',
    'test b ... FAILED',
    'test c ... ignored, slow',
    'failures:',
    '---- b stdout ----',
    'error: only a print',
    "thread 'b' panicked at src/lib.rs:8:3:",
    'failures:',
    '    b',
    'test result: FAILED. 1 passed; 1 failed; 1 ignored; 0 measured; 9 filtered out',
    'error: test failed, to rerun pass `--lib`',
    '   Doc-tests app',
    'running 1 test',
    '.',
    'test result: ok. 1 passed; 0 failed; 0 ignored;',
  );
  expect(run).toEqual({ outcome: 'failure' });
  expect(tests.map(({ label, outcome }) => `${label} ${outcome}`)).toEqual([
    'app (src/lib.rs) passed',
    'app (src/lib.rs) failed',
    'app (src/lib.rs) skipped',
    'app (doc) passed',
  ]);
  expect(problems).toMatchObject([{ label: 'app@1.0.0', file: 'src/lib.rs', line: 8 }]);
  expect(steps).toMatchObject([{ outcome: 'failure', rerun: 'cargo test --lib' }]);
});

test('a crashed test binary is reported with its signal', async () => {
  const { problems } = await read(
    COMPILING,
    RUNNING,
    'running 1 test',
    'error: test failed, to rerun pass `-p app --lib`',
    '',
    'Caused by:',
    '  (signal: 6, SIGABRT)',
  );
  expect(problems).toMatchObject([{ label: 'app@1.0.0', message: expect.stringContaining('SIGABRT') }]);
});

test.each([
  [[COMPILING]],
  [[artifact, '{"reason":"build-fin']],
  [[COMPILING, finished('test')]],
  [[finished('test'), RUNNING, 'running 2 tests', 'test a ... ok']],
])('cut log %# is incomplete', async (lines) => {
  expect((await read(...lines)).run.outcome).toBe('incomplete');
});
