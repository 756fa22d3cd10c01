/** The Build Event Protocol as `--build_event_json_file` writes it. */
import { Fault } from '../fault';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { buildEvent } from './event-schema';
import { EventStream } from './event-stream';

export const bazelEventsJson: Format = {
  id: 'bazel-events-json',
  title: 'Build events (JSON)',
  command: 'bazel test //... --build_event_json_file=bep.json',
  gives: ['builds'],
  versionsTried: '4.2, 7, 8, 9',
  detect: ({ head }) => /^\{[^]*?"id"\s*:\s*\{\s*"started"\s*:/.test(jsonHead(head)),

  async parse(input, output) {
    let stream: EventStream | undefined;
    try {
      await readJsonValues(input.text(), 0, ({ value, line }) => {
        const event = expectShape(buildEvent, value, line);
        if (event.started) {
          stream?.end();
          stream = new EventStream(event.started, output);
        }
        stream?.take(event);
      });
    } catch (error) {
      // A killed Bazel leaves half an event, and what came before it is still a build.
      if (!(error instanceof Fault && error.code === 'truncated_input' && stream)) throw error;
      output.warn(
        `${input.name} ends in the middle of an event on line ${error.line}. The events before it were kept.`,
      );
    }
    if (!stream) throw Fault.malformed('it has no "started" event');
    stream.end();
  },
};
