import { expect, test } from 'vitest';
import { TestProject } from '@/lib/testing/api';
import { buildRecords, graphRecords } from '@/lib/testing/exports';

const daysAgo = (days) => new Date(Date.now() - days * 864e5).toISOString();
const send = (project, label, options) => project.import({ graph: graphRecords({ [label]: [] }) }, options);
const shown = async (project, snapshot?) => (await project.labels('GET targets', { snapshot })).join();

test("a fork's main is not the project's, and a pull request is found by its source unless a branch has that name", async () => {
  const project = new TestProject();
  await send(project, 'fork', { commit: 'f', branch: 'main', pullRequest: '7' });
  await expect(shown(project, 'main')).rejects.toMatchObject({ code: 'unknown_snapshot' });
  await send(project, 'real', { commit: 'a', branch: 'refs/heads/main' });
  await send(project, 'fix', { commit: 'b', branch: 'fix', pullRequest: '8' });
  const references = [undefined, 'main', 'refs/heads/main', 'pr/7', 'fix'];
  expect(await Promise.all(references.map((name) => shown(project, name)))).toEqual([
    'real',
    'real',
    'real',
    'fork',
    'fix',
  ]);
  expect((await project.call('GET snapshots', { branch: 'fix' })).items).toMatchObject([
    { branch: 'pr/8', sourceBranch: 'fix' },
  ]);
  await send(project, 'branch', { commit: 'c', branch: 'fix' });
  await send(project, 'later', { commit: 'd', branch: 'fix', pullRequest: '8' });
  expect(await shown(project, 'fix')).toBe('branch');
});

test('the default branch is learnt from CI, not changed by a laptop, and overruled by a setting', async () => {
  const project = new TestProject();
  const ci = { url: 'https://ci.example.com/1', repositoryUrl: 'https://u:pw@github.com/team/shop.git' };
  await send(project, 'old', { commit: 'o', branch: 'master' });
  await send(project, 'develop', { commit: 'a', branch: 'develop', defaultBranch: 'develop', ...ci });
  await send(project, 'mine', {
    commit: 'b',
    branch: 'mine',
    defaultBranch: 'master',
    repositoryUrl: 'git@github.com:me/shop',
  });
  expect(await shown(project)).toBe('develop');
  expect((await project.call('GET diff', { head: 'mine' })).base.branch).toBe('develop');
  expect(await project.call('GET settings')).toEqual({
    defaultBranch: 'develop',
    repositoryUrl: 'https://github.com/team/shop',
    repositoryHost: 'github',
    set: [],
  });
  await project.call('POST settings', { defaultBranch: 'mine' });
  expect(await shown(project)).toBe('mine');
  await project.call('POST settings', { defaultBranch: '' });
  expect(await shown(project)).toBe('develop');
  await expect(project.call('POST settings', { repositoryUrl: '/a/folder' })).rejects.toMatchObject({ status: 400 });
});

test('the newest snapshot follows commit order, until the branch is reset', async () => {
  const project = new TestProject();
  const older = { commit: 'a', branch: 'main', commitTime: daysAgo(2) };
  await send(project, 'new', { commit: 'c', branch: 'main', commitTime: daysAgo(1) });
  expect((await send(project, 'old', older)).warnings).toEqual([expect.stringContaining('--previous-commit c')]);
  await send(project, 'middle', { commit: 'b', branch: 'main', parents: 'a', commitTime: daysAgo(2) });
  const commits = async () => (await project.call('GET snapshots')).items.map(({ commit }) => commit).join('');
  expect(await commits()).toBe('cba');
  expect(await project.call('GET diff')).toMatchObject({ base: { commit: 'b' }, head: { commit: 'c' } });
  expect((await send(project, 'old', { ...older, previousCommit: 'c' })).repeat).toBe(false);
  expect(await commits()).toBe('acb');
});

test('a time in the future is ignored with a warning, and hides nothing', async () => {
  const project = new TestProject();
  const { warnings } = await send(project, 'wrong', { commit: 'a', branch: 'main', startedAt: '2162-01-01T00:00:00Z' });
  expect(warnings).toEqual([expect.stringContaining('in the future')]);
  await send(project, 'next', { commit: 'b', branch: 'main' });
  expect(await shown(project)).toBe('next');
});

test("uncommitted changes never replace a commit's snapshot, and are compared with it", async () => {
  const project = new TestProject();
  const revision = { commit: 'a', branch: 'main' };
  await send(project, 'ci', revision);
  expect((await send(project, 'ci', { ...revision, untracked: true, tag: 'same' })).branch).toBe('main');
  expect((await send(project, 'added', { ...revision, untracked: true })).branch).toBe('local/main');
  await send(project, 'edited', { ...revision, uncommitted: true });
  expect([await shown(project), await shown(project, 'a'), await shown(project, 'local/main')]).toEqual([
    'ci',
    'ci',
    'edited',
  ]);
  expect((await project.call('GET diff', { head: 'local/main' })).targets.removed).toMatchObject([{ label: 'ci' }]);
});

test('a short and a long form of a hash are one commit, whichever comes first', async () => {
  const long = 'abc1234'.padEnd(40, '0');
  for (const [first, second] of [
    ['abc1234', long],
    [long, 'abc1234'],
  ]) {
    const project = new TestProject();
    await project.import({ CODEOWNERS: '* @team', build: buildRecords({ a: 'success' }) }, { commit: first });
    await send(project, 'a', { commit: second });
    expect((await project.call('GET snapshots')).items).toMatchObject([{ commit: long }]);
    expect((await project.call('GET builds')).items).toMatchObject([{ commit: long }]);
    expect((await project.call('GET owners', { label: 'a' })).owners).toEqual(['@team']);
  }
});

test('what is sent for a commit on one branch shows under the commit', async () => {
  const project = new TestProject();
  await send(project, 'a', { commit: 'a', branch: 'main' });
  await send(project, 'a', { commit: 'a', branch: 'release' });
  await project.import({ CODEOWNERS: '* @team' }, { commit: 'a', branch: 'main' });
  expect((await project.call('GET owners', { label: 'a', snapshot: 'a' })).owners).toEqual(['@team']);
});

test('staleBranches takes old branches, but not the default one', async () => {
  const project = new TestProject();
  for (const branch of ['develop', 'old']) {
    const time = daysAgo(400);
    await send(project, branch, {
      commit: branch,
      branch,
      defaultBranch: 'develop',
      startedAt: time,
      commitTime: time,
    });
  }
  await project.call('POST commits', { commits: [{ id: 'ancient', parents: [], time: daysAgo(900) }] });
  expect((await project.call('POST prune', { olderThanDays: 90 })).snapshots).toBe(0);
  expect(await project.rowCount('commit')).toBe(2);
  await project.call('POST prune', { olderThanDays: 90, staleBranches: true });
  expect((await project.call('GET snapshots')).items).toMatchObject([{ branch: 'develop' }]);
});

test('against a branch, a violation is new only since the merge base, and a cycle that shrinks is not', async () => {
  const project = new TestProject();
  const commit = (dependencies, options) => project.import({ graph: graphRecords(dependencies) }, options);
  await commit({ a: ['b'], b: ['c'], c: ['d'], d: ['a'], e: [] }, { commit: 'base', branch: 'main', parents: 'root' });
  await commit({ a: [], b: [], c: [], d: [], e: [] }, { commit: 'fixed', branch: 'main', parents: 'base' });
  await commit({ a: [], b: ['c'], c: ['d'], d: ['b'], e: [] }, { commit: 'shrunk', pullRequest: '1', parents: 'base' });
  await commit(
    { a: ['b'], b: ['c'], c: ['e'], d: [], e: ['a'] },
    { commit: 'other', pullRequest: '2', parents: 'base' },
  );
  const ask = (snapshot, base) => project.call('GET violations', { snapshot, base, rule: 'cycle', new: true });
  expect(await ask('shrunk', 'main')).toMatchObject({ total: 0, base: { commit: 'base' } });
  expect((await ask('shrunk', 'fixed')).total).toBe(1);
  expect((await ask('other', 'main')).total).toBe(1);
  expect((await project.call('GET diff', { base: 'main', head: 'shrunk', mergeBase: true })).base.commit).toBe('base');
});
