/**
 * `bazel query --output=label_kind`, and the same from cquery. Imported with a DOT graph, it distinguishes rules from
 * files.
 */
import type { Format } from '../format';
import { LABEL_START, withoutConfiguration } from './labels';
import { QUERY, QueryGraph, type Role } from './query-graph';
import { repairText } from './repair-text';

const ROW = new RegExp(
  String.raw`^(?:(\w+) rule|(source|generated) file|(?:package|environment) group) (${LABEL_START}.+)`,
);
/** What Bazel prints to standard error while it loads. */
const CHATTER =
  /^(?:\s|$|(?:INFO|WARNING|DEBUG|ERROR|Loading|Analyzing):|Computing main|Starting local|Extracting Bazel)/;

export const bazelQueryLabelKind: Format = {
  id: 'bazel-query-label-kind',
  title: 'Kinds and labels',
  command: `${QUERY} --output=label_kind > kinds.txt`,
  gives: ['graph'],
  versionsTried: '4.2',
  detect: ({ head }) => ROW.test(head.split('\n', 500).find((line) => !CHATTER.test(line)) ?? ''),

  async parse(input, output) {
    const graph = output.collector(QueryGraph);
    for await (const batch of input.lines()) {
      for (const { text } of batch) {
        const [, kind, role = 'group', printed] = ROW.exec(text) ?? [];
        if (!printed) continue;
        const label = repairText(withoutConfiguration(printed.trimEnd()));
        if (kind) graph.addKind(label, kind);
        else graph.declare(label, role as Role);
      }
    }
  },
};
