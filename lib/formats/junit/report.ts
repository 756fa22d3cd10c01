/** JUnit XML, which has no standard: from pytest, Pants, jest-junit, Surefire, gotestsum, go-junit-report and others. */
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { readXmlElements } from '../reading/xml-elements';
import { readReport } from './cases';
import { repairText } from './repair-text';
import { TestRun } from './test-run';

const XML_START = /^[ \t]*<[?!a-z]/im;
const PROLOGUE = /<\?[^>]*>|<!--[^]*?(?:-->|$)|<!DOCTYPE[^>[]*(?:\[[^\]]*\]\s*)?>/y;

export const junitReport: Format = {
  id: 'junit-xml',
  title: 'Test report',
  command: 'pytest --junitxml=report.xml',
  gives: ['builds'],
  versionsTried: 'pytest 7, jest-junit 17, Surefire 3, gotestsum 1.8, go-junit-report 2',
  isTree: true,
  looseness: 3,
  detect({ head }) {
    const start = head.search(XML_START);
    // Source code and documentation quote reports; a report has at most a few lines of other text before it.
    if (start < 0 || /[`"']{3}|[`=(]\s*$/.test(head.slice(0, start))) return false;
    let rest = head.slice(start).trimStart();
    for (PROLOGUE.lastIndex = 0; PROLOGUE.test(rest); PROLOGUE.lastIndex = 0) {
      rest = rest.slice(PROLOGUE.lastIndex).trimStart();
    }
    // PHPUnit's settings hold `testsuites` too, but not as the root.
    return /^<testsuites?[\s/>]/.test(rest);
  },

  async parse(input, output) {
    const run = output.collector(TestRun);
    try {
      await readXmlElements(repairText(input.text()), 0, (root) => {
        if (!/^testsuites?$/.test(root.name)) {
          throw ParseError.malformed(`its root is <${root.name}>, not <testsuites> or <testsuite>`, root.line);
        }
        const report = readReport(input.name, root);
        for (const [name, value] of report.properties.splice(0)) output.sensitive(name, value);
        run.add(report);
      });
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      run.addUnreadable(input.name, error);
    }
  },
};
