/** `bazel query --output=streamed_jsonproto`, and `bazel cquery --output=jsonproto`. */
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { QUERY, QueryGraph } from './query-graph';
import { configuredTarget, queryTarget } from './query-schema';
import { addTarget } from './query-targets';

const TARGET = String.raw`\{\s*(?:"type"\s*:\s*"[A-Z_]+"\s*,\s*)?"(?:rule|sourceFile|generatedFile|packageGroup|environmentGroup)"\s*:\s*\{\s*"name"\s*:\s*"(?://|@)`;
const STREAM = new RegExp(`^${TARGET}`);
/** Under `--noproto:include_configurations` the targets are listed bare. */
const RESULT = new RegExp(String.raw`^\{\s*(?:"results"\s*:\s*\[\s*\{\s*"target"\s*:|"target"\s*:\s*\[)\s*${TARGET}`);

export const bazelQueryJson: Format = {
  id: 'bazel-query-json',
  title: 'Query graph (JSON)',
  command: `${QUERY} --output=streamed_jsonproto > query.ndjson`,
  gives: ['graph', 'files'],
  versionsTried: '4.2 and 8, converted from proto',
  detect: ({ head }) => STREAM.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = output.collector(QueryGraph);
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      entries.attempt(() => addTarget(graph, queryTarget.parse(value, line), false, line));
    });
    entries.report(output);
  },
};

export const bazelCqueryJson: Format = {
  id: 'bazel-cquery-json',
  title: 'Configured graph (JSON)',
  command: "bazel cquery 'deps(//...)' --noimplicit_deps --output=jsonproto > cquery.json",
  gives: ['graph', 'files'],
  versionsTried: '4.2',
  detect: ({ head }) => RESULT.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = output.collector(QueryGraph);
    await readJsonValues(input.text(), 2, ({ value, path: [list], line }) => {
      if (list === 'results')
        entries.attempt(() => addTarget(graph, configuredTarget.parse(value, line).target, true, line));
      else if (list === 'target') entries.attempt(() => addTarget(graph, queryTarget.parse(value, line), true, line));
    });
    entries.report(output);
  },
};
