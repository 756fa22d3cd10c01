import { expect, test } from 'vitest';
import { TestProject } from '@/lib/testing/api';
import { buildRecords, graphRecords, trackedList } from '@/lib/testing/exports';

const GRAPH = graphRecords({ app: ['lib'], lib: [], docs: [] });
const FILES = { 'app.c': 0, 'lib.c': 0, 'docs.c': 0, 'lib.def': 0 };
const at = (commit, parents?, more = {}) => ({ commit, parents, branch: 'main', ...more });
const scanned = (edits = {}) => ({ graph: GRAPH, 'tracked-files.txt': trackedList({ ...FILES, ...edits }) });
const passes = { build: buildRecords({ app: 'success' }) };
const fails = { build: buildRecords({ app: 'failure' }) };
const commit = (id, parents, paths?) => ({ id, parents: [...parents], paths, author: 'Team', subject: `Change ${id}` });

async function causeOf(project, files, options) {
  const { builds } = await project.import(files, options);
  return (await project.call('GET builds/{id}/causes', { id: builds[0] })).items[0];
}
const brief = ({ suspects }) =>
  suspects.map(({ label, files, commits }) => [label, files, commits.map(({ id }) => id)]);

test('a source edit is a suspect with its commit, not the merge that brought it in or an unrelated commit', async () => {
  const project = new TestProject();
  await project.import({ ...scanned(), ...passes }, at('a'));
  const commits = [commit('b', 'a', ['docs.c']), commit('x', 'a', ['lib.c']), commit('m', 'bx', ['lib.c'])];
  await project.call('POST commits', { commits });
  const cause = await causeOf(project, { ...scanned({ 'lib.c': 1, 'docs.c': 1 }), ...fails }, at('m'));
  expect(cause.since).toMatchObject({ basis: 'step', compared: { editsKnown: true }, commits: { total: 3 } });
  expect(cause.suspects).toMatchObject([
    {
      label: 'lib',
      path: ['app', 'lib'],
      files: ['lib.c'],
      commits: [{ id: 'x', author: 'Team', subject: 'Change x' }],
    },
  ]);
  expect((await project.call('GET diff')).targets.changed).toMatchObject([
    { label: 'docs', files: ['docs.c'], commits: [{ id: 'b' }] },
    { label: 'lib', files: ['lib.c'], commits: [{ id: 'x' }] },
  ]);
  expect((await project.call('GET target/history', { label: 'lib' })).items).toMatchObject([
    { change: 'changed', files: ['lib.c'], commits: [{ id: 'x' }] },
    { change: 'added' },
  ]);
  expect((await project.call('GET target/history', { label: 'app' })).items).toMatchObject([{ change: 'added' }]);
});

test('a shallow clone still names the only commit, and an edit that the graph does not show still counts', async () => {
  const project = new TestProject();
  await project.import({ ...scanned(), ...passes }, at('a'));
  expect(brief(await causeOf(project, { ...scanned({ 'lib.def': 1 }), ...fails }, at('b', 'a')))).toEqual([
    ['lib', ['lib.def'], ['b']],
  ]);
});

test('a build with no snapshot of its own is judged by its commits, and without those nothing is claimed', async () => {
  const project = new TestProject();
  await project.import({ ...scanned(), ...passes }, at('a'));
  expect((await causeOf(project, fails, at('b', 'a'))).since.compared).toMatchObject({ editsKnown: false });
  await project.call('POST commits', { commits: [commit('b', 'a', ['lib.c'])] });
  const cause = await causeOf(project, fails, at('b', 'a', { tag: '', url: 'https://ci.example.com/2' }));
  expect([cause.since.compared.editsKnown, brief(cause)]).toEqual([true, [['lib', ['lib.c'], ['b']]]]);
});

test("the baseline is the step's last pass on this line of history and this platform", async () => {
  const project = new TestProject();
  await project.import({ ...scanned(), ...passes }, at('a'));
  const edited = scanned({ 'lib.c': 1 });
  await project.import({ ...edited, build: buildRecords({ docs: 'success' }, { command: 'x docs' }) }, at('b', 'a'));
  await project.import(passes, at('b', 'a', { tag: 'windows' }));
  await project.import({ build: buildRecords({ app: 'success' }, { command: 'x build' }) }, at('b', 'a'));
  await project.import({ ...edited, ...passes }, at('other', 'b', { pullRequest: '2' }));
  await project.import({ ...edited, ...passes }, at('later', 'b'));
  const failedTest = buildRecords({ app: 'failure' }, {}, [{ record: 'test', label: 'app', outcome: 'failed' }]);
  const cause = await causeOf(project, { build: failedTest }, at('b', 'a'));
  expect([cause.since.build.commit, brief(cause)]).toEqual(['a', [['lib', ['lib.c'], ['b']]]]);
});

test('a step that never passed is judged against the last green build of the same command', async () => {
  const project = new TestProject();
  await project.import({ ...scanned(), build: buildRecords({ lib: 'success' }) }, at('a'));
  await project.import({ build: buildRecords({ docs: 'success' }, { command: 'x docs' }) }, at('b', 'a'));
  const cause = await causeOf(project, { ...scanned({ 'app.c': 1 }), ...fails }, at('b', 'a'));
  expect(cause).toMatchObject({ since: { basis: 'command', build: { commit: 'a' } }, suspects: [{ label: 'app' }] });
});

test('a build without times that arrived first is the last green one of a timed build', async () => {
  const project = new TestProject();
  await project.import(passes, at('a'));
  const cause = await causeOf(project, fails, at('b', undefined, { startedAt: '2020-01-01T00:00:00Z' }));
  expect(cause.since.build.commit).toBe('a');
});

test('an error links to its line only where the file is in the repository', async () => {
  const project = new TestProject();
  const errors = ['./lib.c', 'out/gen.c'].map((file) => ({
    record: 'problem',
    severity: 'error',
    label: 'app',
    message: 'no',
    file,
    line: 3,
  }));
  const options = at('a', undefined, { repositoryUrl: 'git@github.com:team/shop.git', folder: 'sub' });
  const { problems } = await causeOf(
    project,
    { ...scanned(), build: buildRecords({ app: 'failure' }, {}, errors) },
    options,
  );
  expect(problems.map(({ url }) => url)).toEqual(['https://github.com/team/shop/blob/a/sub/lib.c#L3', null]);
});

test('failing, flaky and slower are judged within one branch and tag', async () => {
  const project = new TestProject();
  await project.import({ graph: GRAPH, CODEOWNERS: '* @team' }, at('a'));
  for (let round = 0; round < 8; round++) {
    const tag = round < 4 ? 'linux' : 'windows';
    const records = [
      { record: 'step', label: 'docs', outcome: 'success', durationMs: tag === 'linux' ? 1000 : 3000 },
      { record: 'test', label: 'app', outcome: tag === 'linux' ? 'failed' : 'passed' },
    ];
    const build = buildRecords({ app: tag === 'linux' ? 'failure' : 'success' }, { runId: `${round}` }, records);
    await project.import({ build }, at('a', undefined, { tag }));
  }
  await project.import(
    { build: buildRecords({ app: 'success', lib: 'failure' }) },
    at('b', 'a', { pullRequest: '1', tag: 'linux' }),
  );
  expect(await project.labels('GET teams/failing', { owner: '@team' })).toEqual(['app']);
  expect([await project.labels('GET history/flaky'), await project.labels('GET history/slower')]).toEqual([[], []]);
});

test("a late build of an older commit does not hide the newer one's failure", async () => {
  const project = new TestProject();
  await project.import(
    { graph: GRAPH, CODEOWNERS: '* @team', ...fails },
    at('b', 'a', { commitTime: '2026-01-02T00:00:00Z' }),
  );
  await project.import(passes, at('a', undefined, { commitTime: '2026-01-01T00:00:00Z' }));
  expect(await project.labels('GET teams/failing', { owner: '@team' })).toEqual(['app']);
});

test('only commits that are missing, or lack their paths, are asked for', async () => {
  const project = new TestProject();
  await project.import(passes, at('b', 'a'));
  await project.call('POST commits', { commits: [commit('a', '', [])] });
  expect(await project.call('POST commits/missing', { ids: ['a', 'b', 'c'] })).toEqual({ ids: ['b', 'c'] });
});
