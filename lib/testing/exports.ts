/** Small exports, written from a description of the graph. */

export function nxExport(dependencies: Record<string, string[]>, rootOf = (name: string) => `libs/${name}`) {
  const entries = Object.entries(dependencies);
  const nodes = entries.map(([name]) => [name, { type: 'lib', data: { root: rootOf(name) } }]);
  const edges = entries.map(([name, targets]) => [name, targets.map((target) => ({ target, type: 'static' }))]);
  return JSON.stringify({ graph: { nodes: Object.fromEntries(nodes), dependencies: Object.fromEntries(edges) } });
}

export function peekExport(records: Record<string, object>) {
  const list = Object.entries(records).map(([address, fields]) => ({
    address,
    target_type: 'target',
    dependencies: [],
    ...fields,
  }));
  return JSON.stringify(list, null, 2);
}

/** A Bazel event stream of one `bazel test`. Each test is given as its label, its status and its duration. */
export function eventsExport({
  uuid,
  startedAtMs = 1_800_000_000_000,
  console = '',
  tests = [] as [string, string, number?][],
  finishes = true,
}) {
  const failed = tests.some(([, status]) => status === 'FAILED');
  const events = [
    { id: { started: {} }, started: { uuid, command: 'test', startTimeMillis: startedAtMs } },
    { id: { progress: {} }, progress: { stderr: console } },
    ...tests.flatMap(([label, status, durationMs = 100]) => [
      { id: { targetConfigured: { label } }, configured: { targetKind: 'sh_test rule', testSize: 'SMALL' } },
      { id: { targetCompleted: { label } }, completed: { success: true } },
      {
        id: { testResult: { label } },
        testResult: { status, testAttemptStartMillisEpoch: startedAtMs + 10, testAttemptDurationMillis: durationMs },
      },
      { id: { testSummary: { label } }, testSummary: { overallStatus: status } },
    ]),
    finishes && {
      id: { buildFinished: {} },
      finished: { finishTimeMillis: startedAtMs + 60_000, exitCode: { name: failed ? 'TESTS_FAILED' : 'SUCCESS' } },
    },
  ];
  return events
    .filter(Boolean)
    .map((event) => JSON.stringify(event))
    .join('\n');
}

export function recordsExport(records: object[]) {
  return [{ record: 'buildatlas', version: 1 }, ...records, { record: 'end' }]
    .map((record) => JSON.stringify(record))
    .join('\n');
}

/** Each target has the source `LABEL.c`, and is declared in `LABEL.def`. */
export function graphRecords(dependencies: Record<string, string[]>, { system = 'x', versions = {} } = {}) {
  const records = Object.entries(dependencies).flatMap(([label, needed]) => [
    { record: 'target', label, kind: 'lib', folder: label, definedIn: `${label}.def`, version: versions[label] },
    { record: 'file', label, path: `${label}.c`, role: 'source' },
    ...needed.map((to) => ({ record: 'edge', from: label, to })),
  ]);
  return recordsExport([{ record: 'graph', system }, ...records]);
}

export function buildRecords(steps: Record<string, string>, fields = {}, more: object[] = []) {
  const outcome = Object.values(steps).includes('failure') ? 'failure' : 'success';
  return recordsExport([
    { record: 'build', system: 'x', outcome, command: 'x test', ...fields },
    ...Object.entries(steps).map(([label, result]) => ({ record: 'step', label, outcome: result })),
    ...more,
  ]);
}

/** As `git ls-files -s` prints it. A file's content is given as a number. */
export function trackedList(contents: Record<string, number>) {
  const lines = Object.entries(contents).map(
    ([path, content]) => `100644 ${`${content}`.padStart(40, 'f')} 0\t${path}\n`,
  );
  return lines.join('');
}
