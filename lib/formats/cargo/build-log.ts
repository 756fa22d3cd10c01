/** `cargo build 2>&1` or `cargo test 2>&1`, with or without `--message-format=json`. */
import type { BuildSource, Format, Input, Output } from '../format';
import { BuildReader } from './build-reader';
import { CrateGraph } from './crate-graph';

const MESSAGE = /^\{"reason":\s*"(?:compiler-artifact|compiler-message|build-script-executed|build-finished)"/m;
const LOG_MARKS = [
  /^ {3,7}(?:Compiling|Checking|Downloaded|Fresh) [\w-]+ v\d+\.\d+\.\d/m,
  /^ {4}Finished \S+ (?:profile )?\[[^\]\n]*\] target\(s\) in /m,
  /^running \d+ tests?\n+(?:test |[.Fi]+(?: |$))/m,
  /^error: (?:could not compile `|no matching package|failed to (?:select a version|run custom build command|(?:load|parse) manifest|get `)|could not find `Cargo\.toml`)/m,
];
/** Documentation and tests quote Cargo's output. */
const SOURCE_FILE = /\.(?:md|rst|adoc|html|rs|[jt]sx?|py|sh|stderr|stdout|snap)$/;

export const cargoMessages: Format = {
  id: 'cargo-messages',
  title: 'Build messages',
  command: 'cargo build --message-format=json > build.log 2>&1',
  gives: ['builds', 'files'],
  versionsTried: '1.95',
  looseness: 2,
  console: { starts: MESSAGE, ends: /^\{"reason":\s*"build-finished"/ },
  detect: ({ name, head }) => !SOURCE_FILE.test(name) && MESSAGE.test(head),
  parse: (input, output) => readBuild(input, output, 'events'),
};

export const cargoLog: Format = {
  id: 'cargo-log',
  title: 'Build or test log',
  command: 'cargo test --no-fail-fast > test.log 2>&1',
  gives: ['builds'],
  versionsTried: '1.95',
  looseness: 2,
  console: {
    starts:
      /^(?: {3,7}(?:Compiling|Checking|Fresh) [\w-]+ v\d+\.\d+\.\d| {5}Running (?:unittests|tests\W)| {3}Doc-tests |running \d+ tests?$)/,
    ends: /^(?: {4}Finished .* target\(s\) in |test result: |error: (?:could not compile|test failed))/,
  },
  detect: ({ name, head }) => !SOURCE_FILE.test(name) && LOG_MARKS.some((mark) => mark.test(head)),
  parse: (input, output) => readBuild(input, output, 'log'),
};

async function readBuild(input: Input, output: Output, role: BuildSource['role']): Promise<void> {
  const reader = new BuildReader(output.build('cargo', { role }));
  for await (const lines of input.lines()) for (const line of lines) reader.take(line);
  output.collector(CrateGraph).builds.push((labelOf) => reader.finish(labelOf));
}
