import { beforeAll, expect, test } from 'vitest';
import { projectWith, type TestProject } from '@/lib/testing/api';
import { example } from '@/lib/testing/read-files';

const NINJA = `digraph ninja {
rankdir="LR"
node [fontsize=10, shape=box, height=0.25]
edge [fontsize=10]
"0x1" [label="out/app"]
"0x9" [label="link", shape=ellipse]
"0x9" -> "0x1"
"0x2" -> "0x9" [arrowhead=none]
"0x3" -> "0x9" [arrowhead=none]
"0x2" [label="out/main.o"]
"0x4" -> "0x2" [label=" cc"]
"0x4" [label="src/main.c"]
"0x3" [label="out/util.o"]
"0x5" -> "0x3" [label=" cc"]
"0x5" [label="src/util.c"]
}
`;
const pathsOf = ({ items }) => items.map(({ path }) => path);

test('an output leads to its sources, and a source to every output that it ends up in', async () => {
  const project = await projectWith({ graph: NINJA });
  expect(pathsOf(await project.call('GET file/sources', { path: 'out/app' }))).toEqual(['src/main.c', 'src/util.c']);
  expect(pathsOf(await project.call('GET file/outputs', { path: 'src/util.c' }))).toEqual(['out/util.o', 'out/app']);
  expect(pathsOf(await project.call('GET files', { q: '*.o' }))).toEqual(['out/main.o', 'out/util.o']);
  expect((await project.call('GET files/tree', { folder: 'out' })).folder).toMatchObject({ fileCount: 3 });
});

let bazel: TestProject;
beforeAll(async () => {
  bazel = await projectWith({ query: example('bazel/query.xml'), events: example('bazel/bep-green.json.gz') });
});

test.each([
  'libraries/shared/include/build_info.h',
  'bazel-bin/libraries/shared/include/build_info.h',
  'bazel-out/k8-fastbuild/bin/libraries/shared/include/build_info.h',
  '/ci/cache/execroot/acme/bazel-out/k8-opt/bin/libraries/shared/include/build_info.h',
])('a generated file is found as %s', async (path) => {
  expect(await bazel.call('GET file', { path })).toMatchObject({
    how: 'produced',
    producers: [{ label: '//libraries/shared:gen_version' }],
  });
});

test('an output names the builds that made it', async () => {
  const [{ id }] = (await bazel.call('GET builds')).items;
  const { builds } = await bazel.call('GET file', { path: 'libraries/shared/include/build_info.h' });
  expect(builds).toMatchObject([{ id }]);
});
