/** The `bazel-testlogs` folder: `<package>/<name>/[shard_1_of_3/]test.xml`, its test.log and earlier attempts. */
import type { Format, Input } from '../format';
import { repairText } from '../junit/repair-text';
import { ParseError } from '../parse-error';
import { readXmlElements } from '../reading/xml-elements';
import { LABEL_START, normaliseLabel } from './labels';
import { TestResults, type TestRun } from './test-results';

/** An archive made inside the folder can be recognised only by its own name. */
const TREE_TOPS = [/^(?:.*\/)?bazel-testlogs\//, /^(?:.*?\/)??testlogs\//, /^(?:.*\/)?(?:bazel-)?testlogs[\w.-]*\//];
const MEMBER =
  /^(.+?)(?:\/(?:shard_\d+_of_\d+(?:_run_\d+_of_\d+)?|run_\d+_of_\d+))?\/(test|test_attempts\/attempt_(\d{1,4}))\.(xml|log)$/;
const LOG_HEADING = new RegExp(`^Executing tests from (${LABEL_START}.+)`, 'm');
/** A test's last lines say why it failed, and every log is held until the reports have been read. */
const LOG_END_LINES = 100;
const MAX_NAMED_CASES = 50;

export const bazelTestlogs: Format = {
  id: 'bazel-testlogs',
  title: 'Test logs',
  command: 'tar -chzf testlogs.tar.gz bazel-testlogs',
  gives: ['builds'],
  versionsTried: '4.2',
  isTree: true,
  detect({ name, head }) {
    const member = locate(name);
    if (!member) return false;
    return member.isReport ? head.includes('<testsuite') : name.includes('bazel-') || LOG_HEADING.test(head);
  },

  async parse(input, output) {
    const member = locate(input.name);
    if (!member) throw ParseError.malformed('only its path says which test it belongs to, so import the whole folder');
    const run = output.collector(TestResults).runAt(member.place, member.folder);
    if (member.attempt) run.failedAttempts = Math.max(run.failedAttempts, member.attempt);
    else if (!member.isReport) await readLog(input, run);
    else {
      try {
        run.failures = await readFailures(input);
      } catch (error) {
        // Each test writes its own report. A report damaged by a crash must not fail the whole import.
        if (!(error instanceof ParseError)) throw error;
        output.warn(`${input.name} gives no result, because ${error.message}.`);
      }
    }
  },
};

function locate(name: string): { place: string; folder: string; attempt: number; isReport: boolean } | undefined {
  if (!name.includes('testlogs') || name.includes('/test.outputs/')) return undefined;
  const top = TREE_TOPS.map((pattern) => pattern.exec(name)?.[0]).find(Boolean);
  const [, folder, file, attempt = 0, ending] = (top && MEMBER.exec(name.slice(top.length))) || [];
  if (!folder) return undefined;
  const place = name.slice(0, -`${file}.${ending}`.length);
  return { place, folder, attempt: Number(attempt), isReport: ending === 'xml' };
}

async function readLog(input: Input, run: TestRun): Promise<void> {
  const label = LOG_HEADING.exec(input.head)?.[1];
  run.label = label && normaliseLabel(label);
  for await (const batch of input.lines()) {
    const shown = batch.filter(
      ({ number, text }) => number > 3 || !/^(?:exec \$\{PAGER|Executing tests|-{20})/.test(text),
    );
    run.logEnd = run.logEnd.concat(shown.map(({ text }) => text)).slice(-LOG_END_LINES);
  }
  // A substring keeps the whole text that it was cut from in memory; a copy does not.
  run.logEnd = structuredClone(run.logEnd);
}

/**
 * A line for each case that failed. Where a test wrote no report, the report that Bazel generates marks a failure as an
 * error.
 */
async function readFailures(input: Input): Promise<string[]> {
  const failures: string[] = [];
  await readXmlElements(repairText(input.text()), 0, (root) => {
    const elements = [root];
    for (const { attributes, children } of elements) {
      for (const child of children) {
        if (child.name.startsWith('test')) elements.push(child);
        else if (child.name === 'failure' || child.name === 'error') {
          failures.push(`${attributes.name ?? 'test'}: ${child.attributes.message?.split('\n')[0] ?? child.name}`);
        }
      }
    }
    const isCounted = elements.some(
      ({ attributes }) => Number(attributes.failures) > 0 || Number(attributes.errors) > 0,
    );
    if (isCounted && failures.length === 0) failures.push('The report counts failures, but names none.');
  });
  const more = failures.length - MAX_NAMED_CASES;
  return more > 0 ? [...failures.slice(0, MAX_NAMED_CASES), `And ${more} more.`] : failures;
}
