import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { breakingChanges, describeInterface } from '@/lib/testing/interface';

const FILE = join(import.meta.dirname, 'fixtures/interface.json');

/** `vitest run released -u` adds what is new to the file, but only if nothing in it was broken. */
test('the OpenAPI document, the commands and the formats have only grown', async () => {
  const current = describeInterface();
  expect(breakingChanges(JSON.parse(readFileSync(FILE, 'utf8')), current)).toEqual([]);
  await expect(`${JSON.stringify(current, null, 2)}\n`).toMatchFileSnapshot(FILE);
});

test('a lost field or flag, a new demand and a new null count as breaks, and additions do not', () => {
  const released = { 'a takes': '--x --y', 'a requires': '--x', 'b gives': 'n:number', 'c gives': '' };
  expect(
    breakingChanges(released, {
      ...released,
      'a takes': '--x --y --z',
      'a requires': '',
      'b gives': 'n:number m:null',
    }),
  ).toEqual([]);
  expect(
    breakingChanges(released, { 'a takes': '--x', 'a requires': '--x --y', 'b gives': 'n:number n:null' }),
  ).toEqual(['a takes no longer --y', 'a requires now also --y', 'b gives now also n:null', 'gone: c gives']);
});
