import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const modules = JSON.stringify({
  key: '<root>',
  dependencies: [
    { key: 'a@1.0', dependencies: [{ key: 'b@_', unexpanded: true }] },
    { key: 'b@_', version: '2.1', dependencies: [], cycles: [{ key: 'a@1.0' }] },
  ],
}).replace('<root>', '\\u003croot\\u003e');

test('a module is joined with its later expansion, cycles included', async () => {
  const { edges, target } = await readFiles({ modules });
  expect(edges).toEqual(['<root> -> a@1.0', '<root> -> b@_', 'a@1.0 -> b@_', 'b@_ -> a@1.0']);
  expect(target('<root>').definedIn).toBe('MODULE.bazel');
  expect(target('a@1.0')).toMatchObject({ library: 'a', version: '1.0', origin: 'registry', external: true });
  expect(target('b@_')).toMatchObject({ version: '2.1', origin: 'override' });
});

test('a graph that is cut off or misshapen is refused', async () => {
  await expect(readFiles({ m: modules.slice(0, 80) })).rejects.toMatchObject({ code: 'truncated_input' });
  await expect(readFiles({ m: modules.replace('"a@1.0"', '7') })).rejects.toThrow('the field "key"');
});
