import { beforeAll, describe, expect, test } from 'vitest';
import { readBazelRules } from '@/lib/formats/bazel/workspace-files';
import { ImpactProject, scanned } from '@/lib/testing/impact';

function rule(name: string, ruleInput: string[] = [], attribute: object[] = [], ruleClass = 'genrule') {
  return {
    type: 'RULE',
    rule: { name, ruleClass, ruleInput, attribute: [{ name: '$is_executable', type: 'BOOLEAN' }, ...attribute] },
  };
}
const source = (name: string, fields = {}) => ({ type: 'SOURCE_FILE', sourceFile: { name, ...fields } });
const buildFile = (folder: string, ...subinclude: string[]) =>
  source(`//${folder}:BUILD`, { subinclude, packageContainsErrors: false });
const label = (name: string, stringValue: string, type = 'LABEL') => ({
  name,
  type,
  stringValue,
  explicitlySpecified: type !== 'LABEL',
});
const query = (targets: object[]) => targets.map((target) => JSON.stringify(target)).join('\n');

const RULES = [
  rule('//app:app', ['//app:main.c', '//shared:terms.txt']),
  rule('//data:items', [], [label('$packer', '//tools:packer'), label('$header', '//tools:HEADER')]),
  rule('//tax:tax', ['@vend//:rates']),
  rule('//tools:packer', ['//tools:packer.sh']),
  rule('//tools:compiler', ['//tools:compiler.sh']),
  rule('//tools:toolchain', [], [label('toolchain', '//tools:compiler', 'STRING')], 'toolchain'),
  rule('@vend//:rates'),
  ...['//app:main.c', '//shared:terms.txt', '//tools:packer.sh', '//tools:compiler.sh'].map((name) => source(name)),
];
const BUILD_FILES = [
  buildFile('app'),
  buildFile('data', '//tools:pack.bzl', '//tools:consts.bzl'),
  buildFile('tax', '//tools:consts.bzl'),
  buildFile('tools'),
];

describe('a query with its BUILD files', () => {
  let project: ImpactProject;
  beforeAll(async () => (project = await ImpactProject.of({ query: query([...RULES, ...BUILD_FILES]) })));

  test.each([
    ['tools/pack.bzl', ['//data:items']],
    ['tools/consts.bzl', ['//data:items', '//tax:tax']],
    ['tools/packer.sh', ['//data:items', '//tools:packer']],
    ['tools/HEADER', ['//data:items']],
    ['shared/BUILD', ['//app:app']],
    ['third_party/vend/rates.txt', ['//tax:tax', '@vend//:rates']],
    ['requirements_lock.txt', ['//tax:tax', '@vend//:rates']],
    ['app/README.md', []],
  ])('%s affects %j', async (path, labels) => {
    expect(await project.impact({ paths: [path] })).toMatchObject({ labels, global: [], notes: [] });
  });

  test.each([
    '.bazelrc',
    'MODULE.bazel',
    'WORKSPACE',
    'tools/extension.bzl',
    'patches/zlib.patch',
    'tools/compiler.sh',
  ])('%s affects everything', async (path) => {
    expect(await project.impact({ paths: [path] })).toMatchObject({
      global: [path],
      labels: expect.arrayContaining(['//app:app', '//tax:tax']),
    });
  });

  test('a private tool is no edge, as the query asked', async () => {
    expect(await project.labels('GET deps', { of: '//data:items' })).toEqual([]);
  });
});

test('a .bzl file that is also a source affects everything where loads are not known', async () => {
  const project = await ImpactProject.of({
    query: query([...RULES, rule('//tools:bzl', ['//tools:pack.bzl']), source('//tools:pack.bzl')]),
  });
  expect((await project.impact({ paths: ['tools/pack.bzl'] })).global).toEqual(['tools/pack.bzl']);
});

test('a package whose BUILD file is only named may load anything', async () => {
  const project = await ImpactProject.of({ query: query([...RULES, source('//app:BUILD'), ...BUILD_FILES.slice(1)]) });
  expect(await project.affectedBy('tools/pack.bzl')).toEqual(['//app:app', '//data:items']);
});

test('XML gives loads, and says that it lacks private tools and that a package has errors', async () => {
  const project = await ImpactProject.of({
    query: `<query version="2"><rule class="genrule" name="//a:a"/><rule class="genrule" name="//b:b"/>
      <source-file name="//a:BUILD" package_contains_errors="false"><load name="//:defs.bzl"/></source-file>
      <source-file name="//b:BUILD" package_contains_errors="true"/></query>`,
  });
  expect(await project.impact({ paths: ['defs.bzl'] })).toMatchObject({
    labels: ['//a:a'],
    notes: [expect.stringContaining('no private attributes'), expect.stringContaining('could not load all of //b')],
  });
});

test("scan finds what the workspace's setup and the flags use", async () => {
  const sources = {
    'MODULE.bazel': `module(name = "shop")\nlocal_path_override(module_name = "vend", path = "./libs/rates")
      use_extension("@shop//tools:extension.bzl", "deps")\npip.parse(requirements_lock = "//:requirements.txt")\n# "//app:main.c"`,
    'tools/BUILD': '',
    'tools/extension.bzl': "load(':consts.bzl', 'VERSION')",
    'tools/consts.bzl': '',
    'tools/pack.bzl': '',
    '.bazelrc': 'try-import %workspace%/ci/flags.rc',
    'ci/flags.rc': 'build --workspace_status_command=ci/status.sh\ntest --run_under=//tools:packer',
    'ci/status.sh': '',
    'requirements.txt': '',
    'app/main.c': '',
  };
  const project = await ImpactProject.of({
    query: query([...RULES, ...BUILD_FILES]),
    ...scanned('bazel', readBazelRules, sources),
  });
  const global = ['tools/consts.bzl', 'ci/flags.rc', 'ci/status.sh', 'libs/rates/a.txt', 'tools/packer.sh'];
  expect(
    (await project.impact({ paths: [...global, 'tools/pack.bzl', 'requirements.txt', 'app/main.c'] })).global,
  ).toEqual(global);
});

test('a Maven lockfile, given a base, affects the users of the artifacts that changed', async () => {
  const jar = (name: string, version: string) =>
    rule(
      `@maven//:${name}`,
      [],
      [
        {
          name: 'tags',
          type: 'STRING_LIST',
          stringListValue: [`maven_coordinates=org:${name}:${version}`],
          explicitlySpecified: true,
        },
      ],
    );
  const at = (version: string) => ({
    query: query([rule('//a:a', ['@maven//:x']), rule('//b:b', ['@maven//:y']), jar('x', version), jar('y', '1')]),
  });
  const project = await ImpactProject.of(at('1'), { commit: 'one' });
  await project.import(at('2'), { commit: 'two' });
  expect(await project.affectedBy('maven_install.json')).toContain('//b:b');
  expect((await project.impact({ paths: ['maven_install.json'], base: 'one' })).labels).toEqual([
    '//a:a',
    '@maven//:x',
  ]);
});
