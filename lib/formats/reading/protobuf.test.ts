import { expect, test } from 'vitest';
import { inChunks } from '@/lib/testing/read-files';
import { delimited, proto } from '../bazel/testing/inputs';
import { durationMs, message, timestampMs } from './protobuf-message';
import { readDelimited, readFields } from './protobuf-streams';
import { enumeration, integer, text } from './protobuf-types';

const sample = message({
  name: [1, text],
  numbers: [2, integer, 'repeated'],
  colour: [3, enumeration({ 1: 'RED' })],
  at: [4, timestampMs],
  took: [5, durationMs],
});

test('the binary form and JSON give the same value, without the fields that are not named', () => {
  const time = proto([1, 2], [2, 5e8]);
  const binary = proto([1, 'é'], [2, -1], [2, 2 ** 40], [3, 1], [4, time], [5, time], [99, 'new'], [98, 7]);
  const json = {
    name: 'é',
    numbers: [-1, `${2 ** 40}`],
    colour: 'RED',
    at: '1970-01-01T00:00:02.5Z',
    took: '2.5s',
    new: 1,
  };
  const value = { name: 'é', numbers: [-1, 2 ** 40], colour: 'RED', at: 2500, took: 2500 };
  expect(sample.decode(binary)).toEqual(value);
  expect(sample.parse(json)).toEqual(value);
});

test('numbers may be packed, and an enum may have new values', () => {
  const binary = proto([2, Buffer.from([1, 0xac, 0x02])], [3, 9]);
  expect(sample.decode(binary)).toMatchObject({ numbers: [1, 300], colour: '9' });
});

test('a length that runs past its message, or JSON of the wrong type, is a fault', () => {
  expect(() => sample.decode(Buffer.from([0x0a, 9, 65]))).toThrow('binary data is not valid');
  expect(() => sample.parse({ numbers: ['many'] })).toThrow('the field "numbers"');
});

test.each([1, 7, 4096])('records are whole in chunks of %i bytes', async (size) => {
  const words = ['a', '', 'b'.repeat(300)];
  const seen: string[] = [];
  await readDelimited(inChunks(delimited(...words.map((word) => Buffer.from(word))), size), (bytes) =>
    seen.push(`${bytes}`),
  );
  await readFields(inChunks(proto([1, 'x'], [2, 300], [20, 'y']), size), (bytes, field) =>
    seen.push(`${field}${bytes}`),
  );
  expect(seen).toEqual([...words, '1x', '20y']);
});

test.each([1, 100])('a stream cut after %i bytes is truncated', async (length) => {
  const cut = delimited(Buffer.alloc(300)).subarray(0, length);
  await expect(readDelimited(inChunks(cut, 8), () => {})).rejects.toMatchObject({ code: 'truncated_input' });
});
