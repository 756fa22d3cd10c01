/** `go test -json ./... 2>&1`. Before Go 1.24, compile errors are plain lines among the events. */
import type { Format } from '../format';
import { createJsonLineParser } from '../reading/json-line';
import { testEvent } from './test-event';
import { TestRun } from './test-run';

const EVENT =
  /^\{\s*(?:"(?:Time|ImportPath)":\s*"[^"\n]*",\s*)?"Action":\s*"(?:start|run|output|pass|fail|skip|build-\w+)"/m;
/** Where nothing compiles, old versions write no event at all. */
const BUILD_FAILED = /^FAIL\t\S+ \[(?:build|setup) failed\]$/m;
const PLAIN_RESULT = /^(?:ok {2}\t|--- FAIL)/m;

export const goTestJson: Format = {
  id: 'go-test-json',
  title: 'Test events',
  command: 'go test -json ./... > test.log 2>&1',
  gives: ['builds'],
  versionsTried: '1.19, 1.24',
  looseness: 2,
  console: { starts: EVENT, ends: /^\{"Time":"[^"]*","Action":"(?:pass|fail|skip)","Package":"[^"]*","Elapsed"/ },
  detect: ({ name, head }) =>
    !/\.(?:go|md|txtar)$/.test(name) && (EVENT.test(head) || (BUILD_FAILED.test(head) && !PLAIN_RESULT.test(head))),

  async parse(input, output) {
    const run = new TestRun(output.build('go', { role: 'events' }));
    let isCut = false;
    const parseEvent = createJsonLineParser(testEvent);
    for await (const lines of input.lines()) {
      for (const line of lines) {
        const event = parseEvent(line);
        isCut = !event && line.text.startsWith('{') && !line.text.endsWith('}');
        if (event) run.event(event);
        else run.plainLine(line);
      }
    }
    run.finish(isCut);
  },
};
