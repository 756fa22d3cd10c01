import { seededRandom } from '@/lib/collections/random';
import { visit, withBrowser } from '../browser';
import { bazelLabelOf } from '../graph';
import { medianMs, medianOf, range, report } from '../measure';
import type { Rig } from '../rig';

const project = 'history';
const BUILD_COUNT = 10_000;
const STEP_COUNT = 200;
const LINE_COUNT = 1_000_000;
const IMPORTED_COUNT = 100;
const random = seededRandom(1);

function recordsOfBuild(number: number): object[] {
  const failed = random() < 0.1 ? Math.floor(random() * STEP_COUNT) : -1;
  const build = {
    record: 'build',
    system: 'bazel',
    outcome: failed < 0 ? 'success' : 'failure',
    startedAt: new Date(Date.UTC(2026, 0, 1) + number * 600_000).toISOString(),
    durationMs: 60_000 * (1 + random()),
    commit: (number >> 1).toString(16).padStart(8, '0'),
    branch: number % 3 === 0 ? 'main' : `topic-${number % 50}`,
  };
  const steps = range(STEP_COUNT).map((step) => ({
    record: 'step',
    label: bazelLabelOf(step),
    outcome: step === failed ? 'failure' : 'success',
    startMs: step * 250,
    durationMs: Math.round(2000 * random()),
  }));
  const tests = steps.slice(-20).map(({ label, outcome }) => ({
    record: 'test',
    label,
    outcome: outcome === 'failure' ? 'failed' : 'passed',
  }));
  return [build, ...steps, ...tests];
}

/** Some are imported, and PostgreSQL copies those to earlier dates, which saves minutes. */
async function storeBuilds(rig: Rig): Promise<void> {
  const records = [
    { record: 'buildatlas', version: 1 },
    ...range(IMPORTED_COUNT).flatMap(recordsOfBuild),
    { record: 'end' },
  ];
  await rig.import({ project }, [['builds.jsonl', records.map((record) => JSON.stringify(record)).join('\n')]]);
  const copies = `generate_series(1, ${BUILD_COUNT / IMPORTED_COUNT - 1}) copy`;
  const shift = `copy * ${IMPORTED_COUNT}`;
  await rig.sql.query(`
    SET session_replication_role = replica;
    INSERT INTO build (number, id, project_id, system, outcome, listed_at, duration_ms, commit, branch, counts)
    SELECT number + ${shift}, id || copy, project_id, system, outcome, listed_at - copy * interval '2 days', duration_ms,
      commit || copy, branch, counts FROM ${copies}, build;
    INSERT INTO step (build_number, position, label, label_key, outcome, start_ms, duration_ms)
    SELECT build_number + ${shift}, position, label, label_key, outcome, start_ms, duration_ms FROM ${copies}, step;
    INSERT INTO test (build_number, position, label, outcome)
    SELECT build_number + ${shift}, position, label, outcome FROM ${copies}, test;
    SELECT setval('build_number_seq', ${BUILD_COUNT});
    ANALYZE`);
}

export async function benchHistory(rig: Rig): Promise<void> {
  await storeBuilds(rig);
  const { total } = await rig.call('GET builds', { project });
  report(`builds of ${STEP_COUNT} steps stored`, total, '', { atLeast: BUILD_COUNT });
  report('database bytes for each', (await rig.databaseBytes()) / total / 1024, 'kB');
  for (const key of [
    'GET builds',
    'GET history/grid',
    'GET history/trend',
    'GET history/flaky',
    'GET history/slower',
  ] as const) {
    const ms = await medianMs(range(9), (at) => rig.call(key, { project, branch: at % 2 ? 'main' : undefined }));
    report(key, ms, 'ms', { atMost: 200 });
  }
  const targetMs = await medianMs(range(9), (step) =>
    rig.call('GET target/builds', { project, label: bazelLabelOf(step) }),
  );
  report('GET target/builds', targetMs, 'ms', { atMost: 200 });
  await benchLog(rig);
}

async function benchLog(rig: Rig): Promise<void> {
  const lines = range(LINE_COUNT).map((line) => `[${line + 1}] Compiling ${bazelLabelOf(line)} with the usual flags`);
  await rig.import({ project: 'log', format: 'log' }, [['build.log', lines.join('\n')]]);
  const { id } = (await rig.call('GET builds', { project: 'log' })).items[0]!;
  const searchMs = await medianMs(range(5), (at) =>
    rig.call('GET builds/{id}/log', { project: 'log', id, q: `m99999${at} ` }),
  );
  report('a log of 1,000,000 lines: search', searchMs, 'ms');
  await withBrowser(async (browser) => {
    const openMs = await medianOf([1, 250_000, 500_000, 750_000, LINE_COUNT], (line) =>
      visit(browser, `${rig.url}/p/log/builds/${id}?line=${line}`, async (page) => {
        const shownAt = await page.waitForFunction(
          (text) => document.querySelector('[role=log]')?.textContent.includes(text) && performance.now(),
          `[${line}] `,
        );
        return Number(await shownAt.jsonValue());
      }),
    );
    report('a log of 1,000,000 lines: page load to any line', openMs, 'ms', { atMost: 1000 });
  });
}
