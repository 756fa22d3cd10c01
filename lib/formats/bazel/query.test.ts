import { expect, test } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';
import { delimited, fixture, jsonLines, proto } from './testing/inputs';

const xml = example('bazel/query.xml');
const rule = (name: string, ruleInput: string[] = [], attribute: object[] = []) => ({
  type: 'RULE',
  rule: { name, ruleClass: 'java_library', ruleInput, attribute },
});
const labels = (name: string, stringListValue: string[]) => ({ name, type: 'LABEL_LIST', stringListValue });
const drawing = (...lines: string[]) => `digraph mygraph {\n  node [shape=box];\n  ${lines.join('\n  ')}\n}\n`;

test('rules are the targets, with nothing of the machine in them', async () => {
  const { targets, target, warnings } = await readFiles({ xml });
  expect(targets).toHaveLength(50);
  expect(target('//services/search:search_test')).toMatchObject({
    kind: 'go_test',
    test: true,
    definedIn: 'services/search/BUILD.bazel',
    tags: ['team:search', 'unit'],
    attributes: { size: 'small', generator_function: 'go_service' },
  });
  expect(target('@fastjson//:json')).toMatchObject({ external: true, library: 'fastjson' });
  expect(JSON.stringify(targets)).not.toMatch(/\/home\/|BUILD[\w.]*:\d/);
  expect(warnings).toEqual([]);
});

test('to use a generated file is to depend on its rule, and every branch of a select() counts', async () => {
  const { edges, paths } = await readFiles({ xml });
  expect(paths('//libraries/shared:gen_version', 'output')).toContain('libraries/shared/version.h');
  expect(edges).toContain('//libraries/shared:shared -> //libraries/shared:gen_version');
  expect(edges).toContain('//libraries/tls:tls -> //libraries/tls:boringssl');
  expect(edges).toContain('//libraries/tls:tls -> //libraries/tls:openssl');
});

test.each([
  ['query-streamed.pb', 'bazel-query-streamed-proto'],
  ['query.pb', 'bazel-query-proto'],
  ['query.ndjson', 'bazel-query-json'],
])('%s gives exactly what the XML gives', async (name, format) => {
  const { formats, targets } = await readFiles({ export: fixture(name) });
  expect(formats).toEqual([format]);
  const fromXml = (await readFiles({ xml })).targets;
  // Only the protos give the visibility of a rule that takes its package's default.
  for (const [at, { attributes }] of targets.entries()) {
    expect(attributes.visible_to).toBeDefined();
    if (!attributes.visibility) attributes.visible_to = fromXml[at].attributes.visible_to;
  }
  expect(targets).toEqual(fromXml);
});

test.each(['query-streamed.pb', 'query.pb', 'query.ndjson', 'cquery.json', 'factored.dot', 'aquery.json'])(
  '%s is refused when it is cut off',
  async (name) => {
    await expect(readFiles({ cut: fixture(name).subarray(0, 5000) })).rejects.toMatchObject({
      code: 'truncated_input',
    });
  },
);

test('XML that is cut off, or has a rule with no class, is refused', async () => {
  await expect(readFiles({ cut: xml.subarray(0, 5000) })).rejects.toMatchObject({ code: 'truncated_input' });
  await expect(readFiles({ q: '<query version="2"><rule name="//a:b"/></query>' })).rejects.toThrow('no "class"');
});

test('the main repository has one spelling, and doubly encoded names are repaired', async () => {
  const { edges } = await readFiles({ q: jsonLines(rule('@@//a:cafÃ©', ['@//b']), rule('//b:b')) });
  expect(edges).toEqual(['//a:café -> //b:b']);
});

test('an input that nothing declares is judged by its attribute, then by its label', async () => {
  const inputs = ['//a:NOTES', '//a:chart.js', '//b:x.txt', '@@zlib+//:z'];
  const q = jsonLines(rule('//a:a', inputs, [labels('deps', ['//a:chart.js'])]));
  const { edges, paths, target, warnings } = await readFiles({ q });
  expect(paths('//a:a', 'source')).toEqual(['a/NOTES', 'b/x.txt']);
  expect(edges).toEqual(['//a:a -> //a:chart.js', '//a:a -> @@zlib+//:z']);
  expect(target('@@zlib+//:z').library).toBe('zlib');
  expect(warnings).toEqual([expect.stringContaining('2 labels that it does not describe')]);
});

test('data is a runtime edge unless the build needs it too, and an environment keeps only its names', async () => {
  const env = {
    name: 'env',
    type: 'STRING_DICT',
    explicitlySpecified: true,
    stringDictValue: [
      { key: 'B', value: 'c' },
      { key: 'A', value: 'b' },
    ],
  };
  const attributes = [labels('data', ['//b:b', '//c:c']), labels('deps', ['//c:c']), env];
  const { target } = await readFiles({ q: jsonLines(rule('//a:a', ['//b:b', '//c:c'], attributes)) });
  expect(target('//a:a').edges).toEqual([
    { to: '//b:b', type: 'runtime', via: 'data' },
    { to: '//c:c', type: 'build', via: 'deps' },
  ]);
  expect(target('//a:a').attributes).toEqual({ env: ['A', 'B'] });
});

test('a Maven artifact has its name and version', async () => {
  const tags = {
    name: 'tags',
    type: 'STRING_LIST',
    explicitlySpecified: true,
    stringListValue: ['maven_coordinates=org.x:y:1.2'],
  };
  const { target } = await readFiles({ q: jsonLines(rule('@maven//:org_x_y', [], [tags])) });
  expect(target('@maven//:org_x_y')).toMatchObject({ library: 'y', version: '1.2' });
});

test('cquery leaves out the branch that was not taken', async () => {
  const { target } = await readFiles({ c: fixture('cquery.json') });
  const dependencies = target('//libraries/tls:tls').edges.map(({ to }) => to);
  expect(dependencies).toEqual(['//config:use_boringssl', '//libraries/shared:shared', '//libraries/tls:openssl']);
});

const configured = ['//b:b', '//c:c'].map((input) => proto([1, 1], [2, proto([1, '//a:a'], [2, 'alias'], [5, input])]));
const results = configured.map((target) => proto([1, proto([1, target], [3, 1])]));
test.each([
  ['one message', Buffer.concat(results)],
  ['a stream', delimited(...results, proto([2, proto([4, 'checksum'])]))],
  ['a stream without configurations', delimited(...configured.map((target) => proto([1, target])))],
])('cquery as %s merges configurations, and keeps inputs where there are no attributes', async (_, bytes) => {
  const { formats, edges } = await readFiles({ bytes });
  expect(formats).toEqual(['bazel-cquery-proto']);
  expect(edges).toEqual(['//a:a -> //b:b', '//a:a -> //c:c']);
});

test('a factored drawing with a list of kinds gives the edges of the XML', async () => {
  const { edges, warnings } = await readFiles({ dot: fixture('factored.dot'), kinds: fixture('kinds.txt') });
  expect(edges).toEqual((await readFiles({ xml })).edges);
  expect(warnings).toEqual([]);
});

test('a drawing alone tells files by their names, and warns of labels that factoring lost', async () => {
  const dot = drawing(
    '"//a:a" -> "//a:x.cc\\n//a:y.cc\\n...and 24 more items"',
    '"//a:a" -> "//g:v.h"',
    '"//g:gen (a1b2c3d)"',
    '"//g:v.h" -> "//g:gen (a1b2c3d)"',
  );
  const { edges, paths, warnings } = await readFiles({ dot });
  expect(edges).toEqual(['//a:a -> //g:gen']);
  expect(paths('//a:a', 'source')).toEqual(['a/x.cc', 'a/y.cc', 'g/v.h']);
  expect(warnings).toEqual([
    expect.stringMatching(/24 labels.*--nograph:factored/),
    expect.stringContaining('no rule kinds'),
  ]);
});

test('a list of kinds may follow chatter, and says that it has no edges', async () => {
  const { targets, warnings } = await readFiles({
    k: 'Loading: 0 packages loaded\nalias rule //a:b (a1b2c3d)\nsource file //a:c\n',
  });
  expect(targets).toMatchObject([{ label: '//a:b', kind: 'alias' }]);
  expect(warnings).toEqual([expect.stringContaining('no dependencies')]);
});
