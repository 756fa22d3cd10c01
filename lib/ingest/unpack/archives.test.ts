import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { zipOf } from '@/lib/testing/archives';
import { zipEntries } from './archives';

async function* streamOf(bytes: Buffer) {
  yield bytes;
}

test('damage in an entry of a zip is told to whoever reads it, however late', async () => {
  const zip = zipOf({ a: 'one', b: 'two' });
  // The first byte after the header and the name: a kind of block that deflate does not have.
  zip[31] = 0xff;
  const results = [];
  for await (const { bytes } of zipEntries(streamOf(zip))) {
    await sleep(30);
    results.push(await buffer(bytes).then(String, ({ message }) => message));
  }
  expect(results).toEqual([expect.stringContaining('cannot be read'), 'two']);
});

test('an entry of a zip is read no further once the archive is left', async () => {
  let left;
  for await (const { bytes } of zipEntries(streamOf(zipOf({ a: randomBytes(1_000_000) })))) {
    await (left = bytes).next();
    break;
  }
  expect(await left.next()).toEqual({ done: true });
});
