/** `bazel query --output=graph`, factored or not, and the same from cquery. */
import { countOf } from '@/lib/text/wording';
import type { Format } from '../format';
import { readDot } from '../reading/dot';
import { LABEL_START, withoutConfiguration } from './labels';
import { QUERY, QueryGraph } from './query-graph';
import { repairText } from './repair-text';

const OPENING = new RegExp(String.raw`^digraph mygraph \{[^]{0,300}?\n\s{0,8}"${LABEL_START}`, 'm');
const LEFT_OUT = /^\.\.\.and (\d+) more items$/;

export const bazelQueryDot: Format = {
  id: 'bazel-query-dot',
  title: 'Query graph (DOT)',
  command: `${QUERY} --output=graph --nograph:factored > graph.dot`,
  gives: ['graph', 'files'],
  versionsTried: '4.2, 7',
  detect: ({ head }) => OPENING.test(head),

  async parse(input, output) {
    const graph = output.collector(QueryGraph);
    const lostByNode = new Map<string, number>();
    /** Factoring merges the labels that have the same neighbours into one node, and truncates a long list. */
    const labelsOf = (node: string): string[] =>
      node.split('\\n').flatMap((member) => {
        const lost = LEFT_OUT.exec(member)?.[1];
        if (lost) lostByNode.set(node, Number(lost));
        return lost || !member ? [] : repairText(withoutConfiguration(member));
      });
    await readDot(input.lines(), {
      node(id) {
        for (const label of labelsOf(id)) graph.addDrawn(label, []);
      },
      edge(from, to) {
        const dependencies = labelsOf(to);
        for (const label of labelsOf(from)) graph.addDrawn(label, dependencies);
      },
    });
    const lostCount = [...lostByNode.values()].reduce((sum, count) => sum + count, 0);
    if (lostCount === 0) return;
    output.warn(
      `${input.name} leaves out ${countOf(lostCount, 'label')} ("...and N more items"), and their edges with them. ` +
        'Add --nograph:factored to keep them.',
    );
  },
};
