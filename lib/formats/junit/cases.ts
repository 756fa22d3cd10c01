import { getOrCreate } from '@/lib/collections/collections';
import { StringTable } from '@/lib/collections/string-table';
import type { ProblemRecord } from '@/lib/model/build-records';
import type { XmlElement } from '../reading/xml-element';
import { durationOf, FAILURES, problemOf, readAttempt, type Attempt } from './attempts';

export interface TestCase {
  /** What holds the case: its class, file or suite. */
  group: string;
  name: string;
  /** The innermost suite's name, which distinguishes tests with the same name. */
  suite: string;
  attempts: Attempt[];
}

export interface Report {
  path: string;
  cases: Map<string, TestCase>;
  /** Failures of a whole suite, outside any case. */
  problems: ProblemRecord[];
  /** Read only to find secrets to redact. They are not stored. */
  properties: [name: string, value: string][];
  startTimes: number[];
  durationMs: number | undefined;
}

/** Earlier times are invalid: jest-junit gives a date in 1970 to a suite that could not load. */
const EARLIEST_START_MS = Date.UTC(2000, 0);

/** Counts come from the elements. The attributes that state them disagree with the elements in every dialect. */
export function readReport(path: string, root: XmlElement): Report {
  const suites = root.children.filter(({ name }) => name === 'testsuite');
  // Suites may run in parallel, so their times are never added up.
  const durationMs = durationOf(root) ?? (suites.length === 1 ? durationOf(suites[0]!) : undefined);
  const report: Report = { path, cases: new Map(), problems: [], properties: [], startTimes: [], durationMs };
  const chains = new StringTable();
  const queue = [{ element: root, outerChain: -1 }];
  for (const { element, outerChain } of queue) {
    const { name: suite = '', timestamp = '' } = element.attributes;
    const chain = chains.add(`${outerChain} ${suite}`);
    // A time with no zone is local to a machine that is not known.
    const startMs = /(?:Z|[+-]\d\d:?\d\d)$/.test(timestamp) ? Date.parse(timestamp) : NaN;
    if (startMs > EARLIEST_START_MS) report.startTimes.push(startMs);
    const properties = propertiesOf(element);
    for (const property of properties) report.properties.push(property);
    const writesReruns = suite === 'pytest' || properties.some(([name]) => name === 'go.version');
    for (const child of element.children) {
      if (child.name === 'testsuite' || child.name === 'testsuites') queue.push({ element: child, outerChain: chain });
      else if (child.name === 'testcase') addAttempt(report, child, element, chain, writesReruns);
      else if (FAILURES.has(child.name))
        report.problems.push({ ...problemOf(child, element), label: suite || undefined });
    }
  }
  return report;
}

function propertiesOf({ children }: XmlElement): Report['properties'] {
  return children
    .flatMap((child) => (child.name === 'properties' ? child.children : []))
    .map(({ attributes, text }) => [attributes.name ?? '', attributes.value ?? text]);
}

/** pytest and gotestsum write an element for each attempt. From other writers, two with one title are two tests. */
function addAttempt(
  report: Report,
  testcase: XmlElement,
  holder: XmlElement,
  chain: number,
  writesReruns: boolean,
): void {
  const { cases } = report;
  for (const property of propertiesOf(testcase)) report.properties.push(property);
  const { name = '', classname = '', file = '' } = testcase.attributes;
  const suite = holder.attributes.name ?? '';
  // After an internal error pytest leaves a case with nothing but a time.
  if (!name && !classname && testcase.children.length === 0) return;
  // jest-junit repeats the name as the class, and pytest gives a module that cannot be imported no class.
  const ownClass = classname.trim() === name.trim() ? '' : classname;
  const group = ownClass || file || holder.attributes.file || (suite === 'pytest' ? name : suite) || name || 'tests';
  // jest-junit writes two reports for a file that cannot load.
  const key =
    writesReruns || classname === 'Test suite failed to run'
      ? JSON.stringify([chain, file, classname, name])
      : String(cases.size);
  const test = getOrCreate(cases, key, () => ({ group, name: name || classname, suite, attempts: [] }));
  test.attempts.push(readAttempt(testcase));
}
