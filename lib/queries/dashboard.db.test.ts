import { expect, test } from 'vitest';
import { projectWith } from '@/lib/testing/api';
import { buildRecords, graphRecords } from '@/lib/testing/exports';
import { listDashboard, searchProjects } from './dashboard';

const callerOf = ({ slug }) => ({ name: 'test', role: 'read', project: slug });
const rowOf = async (project) =>
  (await project.call('GET /dashboard', { limit: 10_000 })).items.find(({ slug }) => slug === project.slug);

test('a project shows the graph and the builds of its default branch, whatever came later', async () => {
  const files = { graph: graphRecords({ a: ['b'], b: [] }), build: buildRecords({ a: 'success' }) };
  const project = await projectWith(files, { branch: 'main', commit: 'aaaa1' });
  const later = { graph: graphRecords({ a: [] }), build: buildRecords({ a: 'failure' }) };
  await project.import(later, { branch: 'feature', commit: 'bbbb2' });
  expect(await rowOf(project)).toMatchObject({
    systems: ['x'],
    targetCount: 2,
    edgeCount: 1,
    buildCount: 2,
    latestBuilds: [{ outcome: 'success', branch: 'main' }],
  });
});

test('the build of another branch does not stand in, and one of no branch does', async () => {
  const project = await projectWith({ build: buildRecords({ a: 'failure' }) }, { branch: 'feature' });
  const summary = async () => (await listDashboard({ limit: 10 }, callerOf(project))).items;
  expect(await summary()).toMatchObject([{ targetCount: null, latestBuilds: [] }]);
  await project.import({ build: buildRecords({ a: 'success' }) });
  expect(await summary()).toMatchObject([{ systems: ['x'], latestBuilds: [{ outcome: 'success' }] }]);
});

test('one search covers the projects that the caller may read, exact names first', async () => {
  const exact = await projectWith({ graph: graphRecords({ quokka: [] }) });
  const other = await projectWith({ graph: graphRecords({ 'quokka-cli': [] }) });
  const targetsOf = ({ groups }) =>
    groups.find(({ type }) => type === 'target').items.map(({ project, id }) => [project, id]);
  expect(targetsOf(await exact.call('GET /search', { q: 'quokka' }))).toEqual([
    [exact.slug, 'quokka'],
    [other.slug, 'quokka-cli'],
  ]);
  expect(targetsOf(await searchProjects({ q: 'quokka', limit: 5 }, callerOf(other)))).toEqual([
    [other.slug, 'quokka-cli'],
  ]);
  expect((await searchProjects({ q: exact.slug, limit: 5 }, callerOf(other))).groups).toEqual([]);
  expect((await searchProjects({ q: exact.slug, limit: 5 }, callerOf(exact))).groups).toMatchObject([
    { type: 'project' },
  ]);
});
