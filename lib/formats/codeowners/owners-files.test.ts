import { expect, test } from 'vitest';
import { readFiles, type Files } from '@/lib/testing/read-files';

async function rulesOf(files: Files) {
  const { ownership } = await readFiles(files);
  return ownership.flatMap(({ rules }) => rules.map(({ pattern, owners }) => `${pattern}: ${owners.join()}`));
}

test("Chromium's files follow includes, also in a circle, and have rules for some files", async () => {
  const files = {
    'top/OWNERS': 'ann@example.org # lead\nper-file *.gn, BUILD = file://net/OWNERS\n',
    'top/net/OWNERS': 'set noparent\nbo@example.org\ninclude OWNERS\n',
  };
  expect(await rulesOf(files)).toEqual([
    '**: ann@example.org',
    '*.gn, BUILD: bo@example.org',
    'net/**: ',
    'net/**: bo@example.org',
    'net/**: bo@example.org',
  ]);
});

test("Kubernetes's files have aliases and filters", async () => {
  const files = {
    'top/OWNERS_ALIASES': 'aliases:\n  leads:\n    - Ann\n    - bo\n',
    'top/OWNERS': 'approvers:\n  - leads\nfilters:\n  "go\\\\.(mod|sum)$":\n    approvers: [cy]\n',
  };
  expect(await rulesOf(files)).toEqual(['**: ann,bo', 'go\\.(mod|sum)$: cy']);
});
