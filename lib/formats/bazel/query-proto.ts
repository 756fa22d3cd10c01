/** `bazel query` and `bazel cquery` with `--output=streamed_proto` or `--output=proto`. */
import type { Format } from '../format';
import { readDelimited, readFields } from '../reading/protobuf-streams';
import { bytePattern, startsWith } from './binary-head';
import { BEST_QUERY, QUERY, QueryGraph } from './query-graph';
import { configuredTarget, cqueryResult, queryResult, queryTarget } from './query-schema';
import { addTarget } from './query-targets';

/** Every layout opens with a Target: its type, then the message of that type, then its label. The wrapping differs. */
const TARGET = String.raw`\x08[\x01-\x05][\x12\x1a\x22\x2a\x32]#\x0a#(?://|@)`;
const FIRST_FIELD = String.raw`\x0a#`;
const STREAMED_TARGETS = bytePattern(`^#${TARGET}`);
const QUERY_RESULT = bytePattern(`^${FIRST_FIELD}${TARGET}`);
const CQUERY_RESULT = bytePattern(`^${FIRST_FIELD}${FIRST_FIELD}${TARGET}`);
const STREAMED_CQUERY_RESULTS = bytePattern(`^#${FIRST_FIELD}${FIRST_FIELD}${TARGET}`);
/** What cquery streams under `--noproto:include_configurations`. */
const STREAMED_QUERY_RESULTS = bytePattern(`^#${FIRST_FIELD}${TARGET}`);

export const bazelQueryStreamedProto: Format = {
  id: 'bazel-query-streamed-proto',
  title: 'Query graph (streamed proto)',
  command: BEST_QUERY,
  gives: ['graph', 'files'],
  versionsTried: '4.2, 8',
  detect: (probe) => startsWith(probe, STREAMED_TARGETS),

  async parse(input, output) {
    const graph = output.collector(QueryGraph);
    await readDelimited(input.bytes(), (bytes) => addTarget(graph, queryTarget.decode(bytes), false));
  },
};

export const bazelQueryProto: Format = {
  id: 'bazel-query-proto',
  title: 'Query graph (proto)',
  command: `${QUERY} --output=proto > query.pb`,
  gives: ['graph', 'files'],
  versionsTried: '4.2',
  detect: (probe) => startsWith(probe, QUERY_RESULT),

  async parse(input, output) {
    const graph = output.collector(QueryGraph);
    await readFields(input.bytes(), (bytes, field) => {
      if (field === 1) addTarget(graph, queryTarget.decode(bytes), false);
    });
  },
};

export const bazelCqueryProto: Format = {
  id: 'bazel-cquery-proto',
  title: 'Configured graph (proto)',
  command: "bazel cquery 'deps(//...)' --noimplicit_deps --output=proto > cquery.pb",
  gives: ['graph', 'files'],
  versionsTried: '8',
  detect: (probe) =>
    [CQUERY_RESULT, STREAMED_CQUERY_RESULTS, STREAMED_QUERY_RESULTS].some((layout) => startsWith(probe, layout)),

  async parse(input, output) {
    const graph = output.collector(QueryGraph);
    if (startsWith(input, CQUERY_RESULT)) {
      return readFields(input.bytes(), (bytes, field) => {
        if (field === 1) addTarget(graph, configuredTarget.decode(bytes).target, true);
      });
    }
    const isBare = startsWith(input, STREAMED_QUERY_RESULTS);
    await readDelimited(input.bytes(), (bytes) => {
      const targets = isBare
        ? queryResult.decode(bytes).target
        : cqueryResult.decode(bytes).results.map(({ target }) => target);
      for (const target of targets) addTarget(graph, target, true);
    });
  },
};
