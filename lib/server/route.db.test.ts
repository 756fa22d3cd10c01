import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ENDPOINTS } from '@/lib/api/contract';
import { projectWith, sql, TestProject } from '@/lib/testing/api';
import { nxExport } from '@/lib/testing/exports';
import { answerApi } from './api';
import { toRequestError } from './errors';

let project: TestProject;
beforeAll(async () => {
  project = await projectWith({ graph: nxExport({ a: [], 'b,"c"': [], '=SUM(A1)': [], d: [], e: [] }, () => 'libs') });
});

test('an unknown route or method is a 404 in the shape of the API', async () => {
  for (const [method, path] of [
    ['GET', 'nothing'],
    ['PUT', 'projects'],
    ['GET', 'openapi_json'],
    ['GET', 'projects/a/b/targets'],
  ]) {
    const response = await answerApi(new Request(`http://localhost/api/v1/${path}`, { method }));
    expect([response.status, (await response.json()).error.message]).toEqual([
      404,
      expect.stringContaining('no route'),
    ]);
  }
});

test('the OpenAPI document has every endpoint', async () => {
  const keys = Object.keys(ENDPOINTS);
  const { paths } = await project.call('GET /openapi.json');
  expect(Object.values(paths).flatMap(Object.keys)).toHaveLength(keys.length);
  expect(paths['/api/v1/projects/{project}/path'].get.parameters).toContainEqual(
    expect.objectContaining({ name: 'from', in: 'query', required: true }),
  );
});

test('a cursor stays on its snapshot while a newer one arrives', async () => {
  const own = await projectWith({ graph: nxExport({ a: [], b: [], c: [] }) });
  const first = await own.call('GET targets', { limit: 2 });
  await own.import({ graph: nxExport({ x: [] }) });
  expect(await own.call('GET targets', { limit: 2, cursor: first.next })).toMatchObject({
    total: 3,
    items: [{ label: 'c' }],
    next: null,
  });
});

test('CSV holds the whole list, quoted, with formulas made harmless', async () => {
  const lines = (await (await project.send('GET targets', { format: 'csv', limit: 1 })).text()).split('\r\n');
  expect(lines.map((line) => line.replace(/,(?:lib|kind),.*/, ''))).toEqual([
    'label',
    "'=SUM(A1)",
    'a',
    '"b,""c"""',
    'd',
    'e',
    '',
  ]);
});

test('CSV goes on past its first page of items, also for a search, and holds no control character', async () => {
  const lines = Array.from({ length: 120_000 }, (_, at) => (at % 10 === 0 ? 'other' : `match \u009b${at + 1}`));
  const own = new TestProject();
  const { builds } = await own.import({ log: lines.join('\n') }, { format: 'log' });
  const csv = await (await own.send('GET builds/{id}/log', { id: builds[0], q: 'match', format: 'csv' })).text();
  const expected = lines.flatMap((text, at) => (text === 'other' ? [] : `${at + 1},match \ufffd${at + 1}\r\n`));
  expect(csv === `line,text\r\n${expected.join('')}`).toBe(true);
});

test('a full disk is named as the cause', async () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => printed.mockRestore());
  const error = await sql("DO 'BEGIN RAISE disk_full; END'").catch((failure) => failure);
  expect(toRequestError(error)).toMatchObject({ status: 503, message: expect.stringContaining('disk is full') });
});

test.each([
  ['GET targets', { limit: 10_001 }, '"limit" is not valid'],
  ['GET targets', { cursor: 'x' }, '"cursor" is not valid'],
  ['GET targets', { snapshot: 'a\0' }, 'NUL'],
  ['GET targets', { project: '../x' }, '"project" is not valid'],
  ['GET path', { from: 'a' }, '"to" is required'],
  ['GET deps', {}, 'Give either'],
  ['POST commits', {}, '"commits" is required'],
])('%s with %j is a 400', (key, params, message) =>
  expect(project.call(key, params)).rejects.toMatchObject({ status: 400, message: expect.stringContaining(message) }),
);

test('health, projects and formats answer', async () => {
  expect(await project.call('GET /health')).toEqual({ status: 'ok' });
  expect((await project.call('GET /projects', { limit: 10_000 })).items).toContainEqual(
    expect.objectContaining({ slug: project.slug, snapshotCount: 1, buildCount: 0 }),
  );
  expect((await project.call('GET /formats')).items).toContainEqual(
    expect.objectContaining({ id: 'pants-peek', systemName: 'Pants' }),
  );
});

test('metrics count requests by route and imports by outcome, and name no project', async () => {
  await project.call('GET targets');
  const text = await (await project.send('GET /metrics')).text();
  expect(text).toMatch(/^buildatlas_request_seconds_count\{route="GET targets",status="200"\} [1-9]/m);
  expect(text).toMatch(/^buildatlas_import_seconds_count\{outcome="stored"\} [1-9]/m);
  expect(text).toMatch(/^buildatlas_cache_bytes [1-9]/m);
  expect(text).not.toContain(project.slug);
});

test('the log has a line of JSON for a request, without its query', async () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  vi.stubEnv('BUILDATLAS_LOG', 'debug');
  onTestFinished(() => (vi.unstubAllEnvs(), printed.mockRestore()));
  await project.call('GET targets', { q: 'private' });
  expect(printed.mock.calls.map(([line]) => JSON.parse(line))).toEqual([
    {
      ...{ time: expect.any(String), level: 'debug', event: 'request', route: 'GET targets' },
      ...{ project: project.slug, status: 200, durationMs: expect.any(Number), caller: 'local' },
    },
  ]);
});

test('a route with a body refuses a request without one', () =>
  expect(project.call('POST affected', {}, { body: undefined })).rejects.toMatchObject({
    status: 400,
    message: expect.stringContaining('JSON object'),
  }));
