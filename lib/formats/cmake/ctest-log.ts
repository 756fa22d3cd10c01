/** `ctest --output-on-failure > ctest.log 2>&1`. */
import type { Format } from '../format';
import { mayBeBuildLog } from '../reading/compile-log';
import { CTEST_RESULT, CtestResults } from './ctest-results';

export const ctestLog: Format = {
  id: 'ctest-log',
  title: 'CTest log',
  command: 'ctest --output-on-failure > ctest.log 2>&1',
  gives: ['builds'],
  versionsTried: '3.25',
  looseness: 2,
  console: { starts: /^ +Start +\d+: /, ends: /^Total Test time \(real\)/ },
  detect: (probe) =>
    (/^Test project .+\n(?: +Start +\d+: |No tests were found)/m.test(probe.head) || CTEST_RESULT.test(probe.head)) &&
    mayBeBuildLog(probe),

  async parse(input, output) {
    const build = output.build('cmake', { role: 'log' });
    const results = new CtestResults(build);
    for await (const batch of input.lines()) {
      for (const { text, styled } of batch) {
        results.take(text, build.log(styled));
        const seconds = /^Total Test time \(real\) = +(\d{1,9}\.\d+) sec/.exec(text)?.[1];
        if (seconds) build.run({ durationMs: Math.round(Number(seconds) * 1000) });
      }
    }
    results.finish();
    build.run({ outcome: results.outcome });
  },
};
