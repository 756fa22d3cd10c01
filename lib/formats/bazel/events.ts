/** The Build Event Protocol, as `--build_event_json_file` and `--build_event_binary_file` write it. */
import type { Format, Input, Output } from '../format';
import { ParseError } from '../parse-error';
import { isJsonLines, readJsonLines } from '../reading/json-line';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { OddEntries } from '../reading/odd-entries';
import { readDelimited } from '../reading/protobuf-streams';
import { bytePattern, startsWith } from './binary-head';
import { readUntilCut } from './cut-off';
import { buildEvent, type BuildEvent } from './event-schema';
import { EventStream } from './event-stream';
import { PackageFailures } from './package-failures';

const STARTED_ID = bytePattern(String.raw`^#\x0a\x02\x1a\x00`);

export const bazelEventsJson: Format = {
  id: 'bazel-events-json',
  title: 'Build events (JSON)',
  command: 'bazel test //... --build_event_json_file=bep.json',
  gives: ['builds'],
  versionsTried: '4.2, 7, 8, 9',
  detect: ({ head }) => /^\{\s*(?:"children"[^]*?)?"id"\s*:\s*\{\s*"started"\s*:/.test(jsonHead(head)),
  parse: (input, output) =>
    readEvents(input, output, (take, odd) => {
      const visit = ({ value, line }: { value: unknown; line: number }): void =>
        take(odd.try(() => buildEvent.parse(value, line, odd.note)));
      return isJsonLines(input.head) ? readJsonLines(input, odd.note, visit) : readJsonValues(input.text(), 0, visit);
    }),
};

export const bazelEventsBinary: Format = {
  id: 'bazel-events-binary',
  title: 'Build events (binary)',
  command: 'bazel test //... --build_event_binary_file=bep.bin',
  gives: ['builds'],
  versionsTried: '4.2',
  detect: (probe) => startsWith(probe, STARTED_ID),
  parse: (input, output) =>
    readEvents(input, output, (take, odd) =>
      readDelimited(input.bytes(), (bytes) => take(odd.try(() => buildEvent.decode(bytes)))),
    ),
};

/** Concatenated files hold several runs, each starting at its own `started` event. */
async function readEvents(
  input: Input,
  output: Output,
  read: (take: (event: BuildEvent | undefined) => void, odd: OddEntries) => Promise<void>,
): Promise<void> {
  let stream: EventStream | undefined;
  const odd = new OddEntries();
  const reading = read((event) => {
    if (!event) return;
    if (event.started) {
      stream?.end();
      stream = new EventStream(event.started, output);
    }
    stream?.take(event);
  }, odd);
  await readUntilCut(reading, () => stream !== undefined, input, output);
  odd.report(input, output, stream !== undefined);
  if (!stream) throw ParseError.malformed('it has no "started" event');
  stream.end();
  output.collector(PackageFailures).hasEvents = true;
}
