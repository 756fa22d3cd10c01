import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inChunks } from '@/lib/testing/read-files';
import { readJsonValues } from './json-values';

async function read(text: string, depth: number, size = 3) {
  const found = [];
  await readJsonValues(inChunks(text, size), depth, (value) => found.push(value));
  return found;
}

test('members are those that JSON.parse finds, wherever the pieces are cut', () =>
  fc.assert(
    fc.asyncProperty(
      fc.dictionary(fc.string(), fc.jsonValue()),
      fc.integer({ min: 1, max: 20 }),
      fc.nat(2),
      async (object, size, indent) => {
        const text = JSON.stringify(object, null, indent);
        expect((await read(text, 1, size)).map(({ path, value }) => [path[0], value])).toEqual(
          Object.entries(JSON.parse(text)),
        );
      },
    ),
  ));

test('a document cut anywhere is truncated', async () => {
  const text = '[{"a": "x\\"y", "b": [1, true]},\n {"c": null}]';
  for (let end = 1; end < text.length; end++) {
    for (const depth of [0, 1, 2])
      await expect(read(text.slice(0, end), depth)).rejects.toMatchObject({ code: 'truncated_input' });
  }
});

test('documents may be run together, with chatter before, between and after', async () => {
  const found = await read('[INFO] start {"no": 1}\n{"a": 1}{"a": 2}\n[1/3] busy\n  {\n"a": 3}\nDone in 2s', 0);
  expect(found.map(({ value, line }) => [value.a, line])).toEqual([
    [1, 2],
    [2, 2],
    [3, 4],
  ]);
});

test('a mistake is placed on its line, and the text around it is not quoted', async () => {
  const failure = await read('[\n{"a": 1},\n{"key": "hunter2",\n,}]', 1).catch((error) => error);
  expect(failure).toMatchObject({ code: 'malformed_input', line: 4 });
  expect(failure.message).not.toContain('hunter2');
});
