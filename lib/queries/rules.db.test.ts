import { describe, expect, test } from 'vitest';
import { projectWith, TestProject } from '@/lib/testing/api';
import { docExample } from '@/lib/testing/docs';
import { nxExport, peekExport } from '@/lib/testing/exports';
import { example } from '@/lib/testing/read-files';

const source = (path, fields = {}) => ({ target_type: 'python_source', sources: [path], ...fields });
const CLEAN = {
  'apps/a/main.py': source('apps/a/main.py', { dependencies: ['libs/util.py'] }),
  'apps/a/main_test.py': {
    target_type: 'python_test',
    sources: ['apps/a/main_test.py'],
    dependencies: ['apps/a/main.py', 'libs/util.py', 'shared/testdata:data'],
    dependencies_raw: ['shared/testdata:data'],
  },
  'apps/a:bin': { target_type: 'pex_binary', dependencies: ['apps/a/main.py'], platforms: ['linux-x86_64'] },
  'apps/b/main.py': source('apps/b/main.py', { skip_black: false }),
  'libs/util.py': source('libs/util.py'),
  'libs:data': { target_type: 'files', sources: ['libs/x.json'], sources_raw: ['*.json'] },
  'shared/testdata:data': { target_type: 'file', sources: ['shared/testdata/x.json'] },
};
const TRACKED = [...Object.values(CLEAN).flatMap((record) => record.sources ?? []), 'README.md', 'apps/a/BUILD'];

function pantsFiles(changes = {}, tracked: string[] = []) {
  const labels = Object.keys({ ...CLEAN, ...changes });
  return {
    'peek.json': peekExport(Object.fromEntries(labels.map((label) => [label, { ...CLEAN[label], ...changes[label] }]))),
    'buildatlas.rules.yaml': docExample('rules.md', 'yaml'),
    'tracked-files.txt': [...TRACKED, ...tracked].join('\n'),
  };
}

async function violations(project: TestProject, params = {}) {
  return (await project.call('GET violations', params)).items;
}

describe("the manual's rules for a Pants monorepo", () => {
  test('pass on a clean graph, and none is idle', async () => {
    const project = await projectWith(pantsFiles());
    expect(await violations(project, { severity: 'error' })).toEqual([]);
    const { items } = await project.call('GET rules');
    expect(items.filter(({ idle }) => idle).map(({ name }) => name)).toEqual(['unowned-target', 'vulnerable-library']);
  });

  test.each([
    [
      'test-data-is-local',
      { 'apps/a/main_test.py': { dependencies: ['libs:data'], dependencies_raw: ['libs:data'] } },
      [],
      { path: ['apps/a/main_test.py', 'libs:data'] },
    ],
    [
      'applications-stand-alone',
      { 'apps/b/main.py': { dependencies: ['libs/x.py'] }, 'libs/x.py': { dependencies: ['apps/a/main.py'] } },
      [],
      { path: ['apps/b/main.py', 'libs/x.py', 'apps/a/main.py'] },
    ],
    ['no-banned-platform', { 'apps/a:bin': { platforms: ['macosx-11-arm64'] } }, [], { label: 'apps/a:bin' }],
    ['one-platform', { 'apps/a:bin': { platforms: ['linux-x86_64', 'linux-aarch64'] } }, [], { label: 'apps/a:bin' }],
    ['always-formatted', { 'libs/util.py': { skip_black: true } }, [], { message: 'has skip_black true' }],
    [
      'empty-source-glob',
      { 'libs:data': { sources_raw: ['*.json', 'data/*.csv'] } },
      [],
      { label: 'libs:data', message: 'has no file that matches data/*.csv' },
    ],
    ['file-in-no-target', {}, ['apps/a/main_tset.py'], { label: 'apps/a/main_tset.py', subject: 'file' }],
  ])('%s fails on a dirty one', async (rule, changes, tracked, expected) => {
    const project = await projectWith(pantsFiles(changes, tracked));
    expect(await violations(project, { severity: 'error' })).toMatchObject([{ rule, ...expected }]);
  });
});

test('only what a snapshot adds is new, even under a rule that is new itself', async () => {
  const skipsBlack = { 'libs/util.py': { skip_black: true } };
  const project = await projectWith({ 'peek.json': pantsFiles(skipsBlack)['peek.json'] }, { commit: 'aaaa' });
  await project.import(pantsFiles({ ...skipsBlack, 'apps/b/main.py': { skip_black: true } }), { commit: 'bbbb' });
  expect(await violations(project, { rule: 'always-formatted', base: 'aaaa' })).toMatchObject([
    { label: 'apps/b/main.py', isNew: true },
    { label: 'libs/util.py', isNew: false },
  ]);
});

test('a cycle comes with the edge to cut, and unowned targets are named', async () => {
  const project = await projectWith({
    graph: nxExport({ a: ['b', 'c'], b: ['d'], c: ['d'], d: ['a'], e: [] }),
    CODEOWNERS: '* @all\n/libs/e/',
  });
  expect(await violations(project, { rule: 'cycle' })).toMatchObject([{ cut: [{ from: 'd', to: 'a' }] }]);
  expect(await violations(project, { rule: 'unowned-target' })).toMatchObject([{ label: 'e' }]);
});

test("Pants' resolves, requirements and own verdicts are checked with no rules file", async () => {
  const requirement = (version, resolve) => ({
    target_type: 'python_requirement',
    requirements: [`django==${version}`],
    resolve,
  });
  const project = await projectWith({
    peek: peekExport({
      '3rdparty:old': requirement('3.2', 'legacy'),
      '3rdparty:new': requirement('5.0', 'python-default'),
      'app/a.py': source('app/a.py', {
        dependencies: ['3rdparty:old'],
        _applicable_dep_rules: [{ action: 'DENY', dependency_address: '3rdparty:old', rule_description: '!*' }],
      }),
    }),
  });
  expect((await violations(project)).map(({ rule, label, severity }) => [rule, label, severity])).toEqual([
    ['tool-dependency-rule', 'app/a.py', 'error'],
    ['unused-library', '3rdparty:new', 'warning'],
    ['several-versions', 'django', 'warning'],
    ['edge-across-resolves', 'app/a.py', 'warning'],
  ]);
});

test("a Bazel target's visibility has its package groups expanded, beside who uses it", async () => {
  const rule = (name, visibility, deps = []) =>
    `<rule class="cc_library" name="${name}"><list name="visibility"><label value="${visibility}"/></list>` +
    `<list name="deps">${deps.map((dep) => `<label value="${dep}"/>`).join('')}</list>` +
    `${deps.map((dep) => `<rule-input name="${dep}"/>`).join('')}</rule>`;
  const project = await projectWith({
    query: `<?xml version="1.1"?><query version="2">
      <package-group name="//g:friends"><list name="includes"/><list name="packages">
        <string value="//app/..."/><string value="//idle"/></list></package-group>
      ${rule('//lib:a', '//g:friends')}${rule('//lib:b', '//visibility:public')}
      ${rule('//app/x:x', '//visibility:private', ['//lib:a', '//lib:b'])}</query>`,
  });
  const { grants, publicButLocal } = await project.call('GET visibility', { label: '//lib:a' });
  expect(grants).toEqual([
    { grant: '//app/...', userCount: 1 },
    { grant: '//idle', userCount: 0 },
  ]);
  expect(publicButLocal).toBe(false);
  expect(await violations(project, { rule: 'public-but-local' })).toMatchObject([{ label: '//lib:b' }]);
});

test.each([
  [
    'buildatlas.rules.yaml',
    'rules:\n  - name: a\n    type: forbid-dependency\n    from: {}\n    to: { fodler: x }\n',
    5,
  ],
  ['buildatlas.rules.json', '{\n "rules": [],\n "builtIn": {\n  "cycle": { "severity": "fatal" }\n }\n}', 4],
])('a mistake in %s names its line', async (name, text, line) => {
  await expect(new TestProject().import({ query: example('bazel/query.xml'), [name]: text })).rejects.toThrow(
    `${name}, line ${line}:`,
  );
});

describe('a rule that names what the graph lacks', () => {
  const rule = (name: string, fields: object) => ({ name, type: 'forbid-dependency', from: {}, to: {}, ...fields });
  const rules = {
    'buildatlas.rules.json': JSON.stringify({
      rules: [
        rule('sound', { edge: 'build', via: 'static', from: { kind: 'li*' } }),
        rule('edge', { edge: ['build', 'Build'] }),
        rule('selectors', { from: [{ kind: 'app' }], to: { not: { owner: '@acme/web' } } }),
        { name: 'tag', type: 'require-attribute', attribute: 'version', targets: { tag: 'scope:*' } },
      ],
    }),
  };
  const graph = { graph: nxExport({ web: ['ui'], ui: [] }) };
  const expected = [
    'The rule "edge" names the edge type "Build", which the graph lacks. Did you mean "build"?',
    'The rule "selectors" names the kind "app", which the graph lacks. It has lib.',
    'The rule "selectors" names the owner "@acme/web", which the graph lacks. It has none at all.',
    'The rule "tag" names the tag "scope:*", which the graph lacks. It has none at all.',
  ];

  test.each([
    [rules, graph],
    [graph, rules],
  ])('is reported by the import that brings the two together, and by the check', async (first, second) => {
    const project = new TestProject();
    expect((await project.import(first, { commit: 'a1b2c3d' })).warnings).toEqual([]);
    const { id, warnings } = await project.import(second, { commit: 'a1b2c3d' });
    expect(warnings).toEqual(expected);
    expect(await project.call('GET imports/{id}', { id })).toMatchObject({ warnings });
    expect((await project.call('GET violations')).warnings).toEqual(expected);
  });
});
