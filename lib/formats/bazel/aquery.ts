/** `bazel aquery` with `--output=jsonproto`, `proto` or `streamed_proto`, from Bazel 4 on. */
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { readDelimited, readFields } from '../reading/protobuf-streams';
import { ActionGraph } from './action-graph';
import { actionContainer, CONTAINER_FIELDS } from './action-schema';
import { bytePattern, startsWith } from './binary-head';

const AQUERY = "bazel aquery 'deps(//...)' --noinclude_commandline";

const JSON_OPENING =
  /^\{\s*"(?:artifacts"\s*:\s*\[\s*\{\s*"id"\s*:\s*\d+,\s*"pathFragmentId"|actions"\s*:\s*\[\s*\{\s*"targetId"\s*:\s*\d+,\s*"(?:actionKey|aspectDescriptorIds)")/;

/** Any of the container's lists may come first, and each of their records opens with an id. */
const RECORD = String.raw`[\x0a\x12\x1a\x22\x2a\x32\x3a\x42]#\x08#[\x10\x12\x1a]`;
const SINGLE = bytePattern(`^${RECORD}`);
const STREAMED = bytePattern(`^#${RECORD}`);
/** Other tools' messages start like that too, so a target or a long run of artifacts has to be present as well. */
const PROOF = bytePattern(String.raw`\x1a#\x08#\x12#(?://|@)|^(?:\x0a#\x08#\x10#(?:\x18\x01)?){32}`);

const LISTS_BY_NUMBER = new Map<number, keyof typeof CONTAINER_FIELDS>(
  Object.entries(CONTAINER_FIELDS).map(([list, [number]]) => [number, list as keyof typeof CONTAINER_FIELDS]),
);

export const bazelAqueryJson: Format = {
  id: 'bazel-aquery-json',
  title: 'Action graph (JSON)',
  command: `${AQUERY} --output=jsonproto > aquery.json`,
  gives: ['graph', 'files'],
  versionsTried: '4.2',
  detect: ({ head }) => JSON_OPENING.test(jsonHead(head)),

  async parse(input, output) {
    const graph = new ActionGraph();
    await readJsonValues(input.text(), 2, ({ value, path: [list], line }) => {
      graph.take(actionContainer.parse({ [list!]: [value] }, line));
    });
    graph.emit(input.name, output);
  },
};

export const bazelAqueryProto: Format = {
  id: 'bazel-aquery-proto',
  title: 'Action graph (proto)',
  command: `${AQUERY} --output=proto > aquery.pb`,
  gives: ['graph', 'files'],
  versionsTried: '8',
  detect: (probe) =>
    (startsWith(probe, SINGLE) || startsWith(probe, STREAMED)) && PROOF.test(probe.headBytes.toString('latin1')),

  async parse(input, output) {
    const graph = new ActionGraph();
    if (startsWith(input, SINGLE)) {
      await readFields(input.bytes(), (bytes, number) => {
        const list = LISTS_BY_NUMBER.get(number);
        if (list) graph.take({ [list]: [CONTAINER_FIELDS[list][1].decode(bytes)] });
      });
    } else await readDelimited(input.bytes(), (bytes) => graph.take(actionContainer.decode(bytes)));
    graph.emit(input.name, output);
  },
};
