import { inBatches } from '@/lib/model/collections';
import { seededRandom } from '@/lib/model/random';
import { visit, withBrowser } from '../browser';
import { bazelLabelOf } from '../graph';
import { medianMs, medianOf, range, report } from '../measure';
import type { Rig } from '../rig';

const project = 'history';
const [BUILD_COUNT, STEP_COUNT, LINE_COUNT] = [10_000, 200, 1_000_000];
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

export async function benchHistory(rig: Rig): Promise<void> {
  for (const numbers of inBatches(range(BUILD_COUNT), 1000)) {
    const records = [{ record: 'buildatlas', version: 1 }, ...numbers.flatMap(recordsOfBuild), { record: 'end' }];
    await rig.import({ project }, [['builds.jsonl', records.map((record) => JSON.stringify(record)).join('\n')]]);
  }
  const { total } = await rig.call('GET builds', { project });
  report(`builds of ${STEP_COUNT} steps stored`, total, '', { atLeast: BUILD_COUNT });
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
