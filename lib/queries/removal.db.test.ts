import { describe, expect, test } from 'vitest';
import { sql, TestProject } from '@/lib/testing/api';
import { eventsExport, nxExport, peekExport } from '@/lib/testing/exports';

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();
const commitsOf = async (project) => (await project.call('GET snapshots')).items.map(({ commit }) => commit);
const exportOf = async (project, snapshot?) => (await project.send('GET export', { snapshot })).text();

/** Twenty targets that stay, and one that is named for the state. */
const stateOf = (name: string) =>
  peekExport({
    ...Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`lib:t${at}`, { sources: [`lib/t${at}.py`] }])),
    [`app:${name}`]: { dependencies: ['lib:t1'], sources: [`app/${name}.py`] },
  });

describe('prune', () => {
  test('takes what is old, keeps the newest of each branch whole, and counts the same in a dry run', async () => {
    const project = new TestProject();
    const send = (commit, branch, days) =>
      project.import(
        { peek: stateOf(commit), events: eventsExport({ uuid: commit }) },
        { commit, branch, startedAt: daysAgo(days) },
      );
    await send('oldest', 'main', 90);
    await send('stale', 'topic', 80);
    await send('old', 'main', 70);
    await send('new', 'main', 1);
    const before = [await exportOf(project, 'new'), await exportOf(project, 'stale')];

    const counts = { snapshots: 2, builds: 3, imports: 2, targetRows: 2 };
    expect(await project.call('POST prune', { olderThanDays: 30, dryRun: true })).toEqual(counts);
    expect(await commitsOf(project)).toHaveLength(4);
    expect(await project.call('POST prune', { olderThanDays: 30 })).toEqual(counts);
    expect(await commitsOf(project)).toEqual(['new', 'stale']);
    expect([await exportOf(project, 'new'), await exportOf(project, 'stale')]).toEqual(before);
    expect((await project.call('GET imports')).items.map(({ builds }) => builds.length)).toEqual([1, 0]);
    const names = await sql(
      "SELECT text FROM name JOIN project p ON p.id = project_id WHERE slug = $1 AND text LIKE 'app%' ORDER BY 1",
      [project.slug],
    );
    expect(names.map(({ text }) => text).sort()).toEqual(['app/new.py', 'app/stale.py', 'app:new', 'app:stale']);

    // The pack still lists the rows of the oldest, which are gone.
    await send('oldest', 'main', 0);
    expect(await exportOf(project, 'oldest')).toBe(before[0].replaceAll('new', 'oldest'));
  });

  test('beside running imports never takes a row that one of them counts on', async () => {
    const project = new TestProject();
    const reference = new TestProject();
    const states = ['a', 'b'].map(stateOf);
    await project.import({ peek: states[0] }, { branch: 'main' });
    let isImporting = true;
    const pruning = (async () => {
      let rowCount = 0;
      while (isImporting) rowCount += (await project.call('POST prune', { olderThanDays: 0 })).targetRows;
      return rowCount;
    })();
    for (let at = 1; at <= 12; at++) {
      const files = { peek: states[at % 2] };
      await project.import(files, { branch: 'main', commit: `c${at}` });
      await reference.import(files, { commit: `c${at}` });
      expect(await exportOf(project)).toBe(await exportOf(reference));
    }
    isImporting = false;
    expect(await pruning).toBeGreaterThan(0);
  });
});

describe('deleting an import', () => {
  test('brings back the snapshot that it added to, and lets it be sent again', async () => {
    const project = new TestProject();
    const first = await project.import({ graph: nxExport({ a: [] }) }, { commit: 'c' });
    const send = () =>
      project.import({ peek: peekExport({ 'b:b': {} }), events: eventsExport({ uuid: 'r' }) }, { commit: 'c' });
    const second = await send();
    await expect(project.call('DELETE imports/{id}', { id: first.id })).rejects.toMatchObject({ status: 409 });
    expect(await project.call('DELETE imports/{id}', { id: second.id })).toEqual({
      snapshots: 1,
      builds: 1,
      imports: 1,
      targetRows: 1,
    });
    expect(await project.labels('GET targets')).toEqual(['a']);
    await expect(project.call('GET imports/{id}', { id: second.id })).rejects.toMatchObject({ status: 404 });
    expect([(await send()).repeat, await project.labels('GET targets')]).toEqual([false, ['a', 'b:b']]);
  });

  test('keeps a snapshot and a build that another import gave too', async () => {
    const project = new TestProject();
    const files = { graph: nxExport({ a: [] }), events: eventsExport({ uuid: 'r' }) };
    const { id } = await project.import(files, { commit: 'c', tag: 'one' });
    await project.import(files, { commit: 'c', tag: 'two' });
    expect(await project.call('DELETE imports/{id}', { id })).toMatchObject({ snapshots: 0, builds: 0 });
    expect([await project.labels('GET targets'), (await project.call('GET builds')).total]).toEqual([['a'], 1]);
  });
});

test('deleting a project leaves no row of it, and its name free', async () => {
  const project = new TestProject();
  await project.import({ peek: stateOf('a'), events: eventsExport({ uuid: 'r' }) });
  await project.call('GET targets');
  const [{ id }] = await sql('SELECT id FROM project WHERE slug = $1', [project.slug]);
  await project.call('DELETE /projects/{project}');
  for (const { table_name } of await sql(
    "SELECT table_name FROM information_schema.columns WHERE column_name = 'project_id'",
  ))
    expect(await sql(`SELECT FROM ${table_name} WHERE project_id = $1`, [id]), table_name).toEqual([]);
  await expect(project.call('DELETE /projects/{project}')).rejects.toMatchObject({ code: 'unknown_project' });
  await project.import({ graph: nxExport({ b: [] }) });
  expect(await project.labels('GET targets')).toEqual(['b']);
});
