import { expect, test } from 'vitest';
import { checkoutOf } from '@/lib/testing/checkout';
import { planProjects } from './plan';
import { pickErrorLines } from './run-tool';

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const fates = (files, selection = {}) =>
  Object.fromEntries(
    planProjects(checkoutOf(files), selection).map(({ file, gap }) => [file, gap ? 'passed over' : 'read']),
  );

test('a suite of tests is read, and the inputs of tests are not', () => {
  const read = ['yarn.lock', 'e2e/yarn.lock', 'tests/Cargo.toml', 'test/integration/go.mod', 'contest/a/yarn.lock'];
  const inputs = [
    'e2e/pnp/yarn.lock',
    'a/__fixtures__/yarn.lock',
    'src/test/old/npm-shrinkwrap.json',
    'a/testdata/go.mod',
  ];
  expect(fates(empty(...read, ...inputs, 'vendor/x/go.mod', 'tests/x/requirements.txt'))).toEqual({
    ...Object.fromEntries(read.map((file) => [file, 'read'])),
    ...Object.fromEntries(inputs.map((file) => [file, 'passed over'])),
  });
});

test('--include and --exclude take files, folders and globs', () => {
  const files = empty('e2e/a/yarn.lock', 'e2e/b/yarn.lock', 'examples/one/yarn.lock', 'yarn.lock');
  expect(fates(files, { include: ['./e2e/a/'], exclude: ['exam*'] })).toEqual({
    'e2e/a/yarn.lock': 'read',
    'e2e/b/yarn.lock': 'passed over',
    'examples/one/yarn.lock': 'passed over',
    'yarn.lock': 'read',
  });
});

test('a folder is not taken for a file of its name', () => {
  const projects = planProjects(checkoutOf(empty('WORKSPACE/notes', 'pants/x', 'pants.toml', 'Makefile/x')), {});
  expect(projects.map(({ attempts }) => attempts[0].steps[0].run)).toEqual([['pants', 'peek', '::']]);
});

test('Turborepo is asked for the tasks that turbo.jsonc has', () => {
  const [{ attempts }] = planProjects(checkoutOf({ 'turbo.jsonc': '{"tasks": {\n// "build": {},\n"test": {}}}' }), {});
  expect(attempts[0].steps[0].run.slice(1)).toEqual(['run', 'test', '--dry=json']);
});

test('what cannot be read is named once, unless one tool builds all languages', () => {
  const files = empty('api/build.sbt', 'api/core/build.sbt', 'native/CMakeLists.txt', 'native/src/CMakeLists.txt');
  expect(fates(files)).toEqual({ 'api/build.sbt': 'passed over', 'native/CMakeLists.txt': 'passed over' });
  expect(fates(empty('MODULE.bazel', 'requirements.txt'))).toEqual({ 'MODULE.bazel': 'read' });
});

test.each([
  ['read', 'app: main.o\n\tcc -o $@ $^\nlint:\ntidy:\nrelease:\ndocs:\nclean:\n'],
  ['read', 'a b c d e:\napp:\n\t$(CC) *.c\nf:\ng:\nh:\n'],
  ['read', '.PHONY: all\nall: report.pdf\nreport.pdf: report.tex data.csv\n\tlatex $<\n'],
  ['read', 'all:\n\t$(MAKE) -C src\n'],
  ['read', 'include /usr/share/rules.mk\n'],
  ['passed over', 'URL := https://example.com/a.b\n.PHONY: test lint\ntest: lint\n\tgo test ./...\nlint:\n\tvet\n'],
  ['passed over', 'a: X=b.c\nbuild: deps\ndeps:\ntest:\nlint:\nparser.go: parser.y\n\tyacc $<\n'],
])('a Makefile is %s: %j', (fate, Makefile) => {
  expect(fates({ Makefile, 'src/Makefile': 'OBJECTS = a.o\n' })).toEqual({ Makefile: fate });
});

test("a tool's errors are shown, and not its last words of progress", () => {
  const progress = 'Loading: 1 packages loaded\n'.repeat(9);
  expect(
    pickErrorLines(`ERROR: a/BUILD:1: no such file\n${progress}CMake Error at x:3 (find):\n\n  No zlib\n${progress}`),
  ).toEqual(['ERROR: a/BUILD:1: no such file', 'CMake Error at x:3 (find):', '  No zlib']);
  expect(pickErrorLines('Traceback\nKeyError\n')).toEqual(['Traceback', 'KeyError']);
});
