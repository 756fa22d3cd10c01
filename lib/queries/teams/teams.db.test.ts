import { describe, expect, test } from 'vitest';
import { projectWith } from '@/lib/testing/api';
import { eventsExport, nxExport, peekExport } from '@/lib/testing/exports';

const graph = nxExport({ shop: ['db', 'log'], cart: ['db', 'shop'], db: ['log'], log: [], stray: [] });
const CODEOWNERS = '/libs/db/ @gone\n/libs/shop/ @web\n/libs/cart/ @web\n/libs/db/ @core\n/libs/log/ @core\n/old/ @web';

test('teams have their targets, and the edges between them', async () => {
  const project = await projectWith({ graph, CODEOWNERS });
  expect((await project.call('GET teams')).items).toEqual(
    expect.arrayContaining([
      { owner: '@web', targetCount: 2, edgesIn: 0, edgesOut: 3 },
      { owner: '@core', targetCount: 2, edgesIn: 3, edgesOut: 0 },
    ]),
  );
  expect((await project.call('GET teams/dependencies')).items).toEqual([{ from: '@web', to: '@core', edgeCount: 3 }]);
  const { items } = await project.call('GET teams/edges', { from: '@web', to: '@core' });
  expect(items.map(({ from, to }) => `${from} ${to}`)).toEqual(['cart db', 'shop db', 'shop log']);
  expect((await project.call('GET teams/tree')).folder).toMatchObject({ targetCount: 5, unowned: 1 });
});

test('rules that are always overridden, or match nothing, are reported', async () => {
  const { items, idleCount } = await (await projectWith({ graph, CODEOWNERS })).call('GET teams/rules');
  expect(idleCount).toBe(2);
  expect(items.slice(0, 2)).toMatchObject([
    { line: 1, fitted: 1, decided: 0 },
    { line: 6, fitted: 0, decided: 0 },
  ]);
});

test("a team's failing targets are those that failed when last tried", async () => {
  const peek = peekExport({ '//:shop': { tags: ['team:web'] }, '//:cart': { tags: ['team:web'] }, '//:db': {} });
  const project = await projectWith({ peek });
  const run = (uuid, startedAtMs, tests) => project.import({ events: eventsExport({ uuid, startedAtMs, tests }) });
  await run('1', 1e12, [
    ['//:shop', 'FAILED'],
    ['//:cart', 'FAILED'],
    ['//:db', 'FAILED'],
  ]);
  await run('2', 2e12, [['//:cart', 'PASSED']]);
  expect(await project.labels('GET teams/failing', { owner: 'web' })).toEqual(['//:shop']);
});

test("a target's own field or tag counts where no rule gives an owner", async () => {
  const project = await projectWith({
    peek: peekExport({
      'a:a': { tags: ['team:search', 'slow'] },
      'b:b': { owners: ['@billing'] },
      'c:c': { tags: ['owner:search'] },
    }),
    CODEOWNERS: '/c/ @core',
  });
  const ownersOf = (label) => project.call('GET owners', { label });
  expect(await ownersOf('a:a')).toMatchObject({ owners: ['search'], rules: [{ pattern: 'the tag team:search' }] });
  expect(await ownersOf('b:b')).toMatchObject({ owners: ['@billing'] });
  expect(await ownersOf('c:c')).toMatchObject({ owners: ['@core'], rules: [{ file: 'CODEOWNERS', line: 1 }] });
});

describe('OWNERS files', () => {
  async function ownersIn(files, paths: string[]) {
    const project = await projectWith({ graph, ...files });
    const answers = await Promise.all(paths.map((path) => project.call('GET owners', { path })));
    return answers.map(({ owners }) => owners.toSorted().join(' '));
  }

  test("Chromium's inherit, include, stop at noparent, and go by file name", async () => {
    const files = {
      OWNERS: 'top@example.com\n',
      'net/OWNERS': 'net@example.com # why\nper-file *.mojom=set noparent\nper-file *.mojom=file://ipc/IPC_OWNERS\n',
      'ipc/IPC_OWNERS': 'ipc@example.com\n',
      'vault/OWNERS': 'set noparent\nvault@example.com\n',
    };
    expect(await ownersIn(files, ['net/http/a.cc', 'net/a.mojom', 'net/http/a.mojom', 'vault/key.h'])).toEqual([
      'net@example.com top@example.com',
      'ipc@example.com',
      'net@example.com top@example.com',
      'vault@example.com',
    ]);
  });

  test("Kubernetes' have approvers, aliases, filters and no_parent_owners", async () => {
    const files = {
      OWNERS: 'approvers: [root-team]\nreviewers: [reader]\n',
      OWNERS_ALIASES: 'aliases:\n  root-team: [One, two]\n',
      'api/OWNERS': 'options:\n  no_parent_owners: true\nfilters:\n  "\\\\.(go|proto)$":\n    approvers: [api]\n',
    };
    expect(await ownersIn(files, ['cmd/main.go', 'api/v1/types.go', 'api/notes.gold'])).toEqual(['one two', 'api', '']);
  });
});
