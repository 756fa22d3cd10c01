import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';
import { expandInputs } from './action-inputs';
import { delimited, fixture, proto } from './testing/inputs';

const target = proto([3, proto([1, 1], [2, '//a:a'], [3, 1])]);
const rest = [
  proto([2, proto([1, 1], [4, 'Genrule'], [7, proto([1, 'KEY'], [2, 'hidden'])], [8, 1], [9, Buffer.from([2])])]),
  proto([4, proto([1, 1], [3, Buffer.from([1])])]),
  proto([1, proto([1, 1], [2, 2])], [1, proto([1, 2], [2, 3])]),
  proto([7, proto([1, 1], [2, 'genrule'])]),
  proto([8, proto([1, 1], [2, 'a'])], [8, proto([1, 2], [2, 'in.txt'], [3, 1])], [8, proto([1, 3], [2, 'out.txt'])]),
];

test('an output leads to its target, and on to sources and the targets that made its inputs', async () => {
  const { paths, edges } = await readFiles({ a: fixture('aquery.json') });
  expect(paths('//libraries/http:http', 'output')).toContain('bazel-out/k8-fastbuild/bin/libraries/http/libhttp.a');
  expect(paths('//libraries/http:http', 'source')).toEqual(['libraries/http/http.cc']);
  expect(paths('@fastjson//:json', 'source')).toContain('external/fastjson/json.cc');
  expect(edges).toContain('//services/gateway:gateway -> //libraries/http:http');
});

test.each([
  ['one message', Buffer.concat([target, ...rest])],
  ['a stream', delimited(target, ...rest)],
])('the binary form is read as %s, without environments', async (_, bytes) => {
  const { targets, paths } = await readFiles({ bytes });
  expect(targets).toMatchObject([{ label: '//a:a', kind: 'genrule', attributes: { actions: ['Genrule'] } }]);
  expect([paths('//a:a', 'source'), paths('//a:a', 'output')]).toEqual([['a/in.txt'], ['out.txt']]);
  expect(JSON.stringify(targets)).not.toContain('hidden');
});

test('a file cut between two records, or with a loop in a path, is refused', async () => {
  const cut = [target, ...rest.slice(0, -1)];
  await expect(readFiles({ a: Buffer.concat(cut) })).rejects.toMatchObject({ code: 'truncated_input' });
  const loop = proto([8, proto([1, 3], [2, 'x'], [3, 3])]);
  await expect(readFiles({ a: Buffer.concat([...cut, loop]) })).rejects.toThrow('its own parent');
});

test("another tool's message that opens like an artifact is not claimed", async () => {
  const other = proto([1, proto([1, 1], [2, 2])], [6, 'samples']);
  await expect(readFiles({ other })).rejects.toMatchObject({ code: 'unknown_format' });
});

test('a long chain of shared sets is followed only as far as stays linear', () => {
  const ids = Array.from({ length: 5000 }, (_, at) => at + 1);
  const sets = new Map(ids.map((id) => [id, { id, directArtifactIds: [id], transitiveDepSetIds: [id + 1] }]));
  const { answers, isComplete } = expandInputs(
    sets,
    ids.map((id) => ({ setIds: [id], wantsExternal: false })),
    () => false,
  );
  expect(isComplete).toBe(false);
  expect([...answers[0]!]).toEqual([1, 2, 3]);
});
