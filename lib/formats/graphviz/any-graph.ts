/** A Graphviz DOT file that no other format knows. An arrow is read as "depends on". */
import { groupBy } from '@/lib/collections/collections';
import type { Format, Probe } from '../format';
import { readDot } from '../reading/dot';

const OPENING = String.raw`(?:strict\s+)?(?:di)?graph\b\s*(?:(?:"[^"\n]*"|[\w.\u0080-\uffff]+)\s*)?\{`;
const AT_START = new RegExp(`^${OPENING}`, 'i');
const AT_LINE_START = new RegExp(String.raw`^[ \t]*${OPENING}`, 'im');
const SPACE_OR_COMMENT = /\s+|(?:\/\/|#).*|\/\*[^]*?\*\//y;
/** Counters and addresses, which differ from one export to the next. */
const ARBITRARY_ID = /^(?:[a-z]{0,4}_?\d+|(?:node)?0x[\da-f]+)$/i;

export const graphvizDot: Format = {
  id: 'graphviz-dot',
  title: 'Any DOT graph',
  command: 'TOOL --dot > graph.dot',
  gives: ['graph'],
  versionsTried: 'the DOT language',
  looseness: 3,
  detect: isDot,

  async parse(input, output) {
    const captions = new Map<string, string | undefined>();
    const arrows: { tail: string; head: string; via: string | undefined }[] = [];
    await readDot(input.lines(), {
      takesEmptyIds: true,
      node(id, attributes) {
        captions.set(id, plainText(attributes.get('label'), id) ?? captions.get(id));
      },
      edge(tail, head, attributes) {
        for (const id of [tail, head]) if (!captions.has(id)) captions.set(id, undefined);
        const via = plainText(attributes.get('label'), '');
        // `dir=back` draws the arrow at the tail, and the drawn direction is the intended one.
        arrows.push(attributes.get('dir') === 'back' ? { tail: head, head: tail, via } : { tail, head, via });
      },
    });
    const graph = output.graph('graphviz');
    const labels = labelsOf(captions);
    for (const [id, label] of labels) {
      graph.target({ label, kind: 'node', aliases: id === label || id === '' || ARBITRARY_ID.test(id) ? [] : [id] });
    }
    for (const { tail, head, via } of arrows) {
      graph.edge({ from: labels.get(tail)!, to: labels.get(head)!, type: 'build', via });
    }
    output.warn(
      `${input.name} is not from a known tool. Each edge was read as "the first node depends on the second".`,
    );
  },
};

/** Source files and documents quote graphs too, so other text may come first only in a file that is named as DOT. */
function isDot({ head, name }: Probe): boolean {
  let start = 0;
  for (SPACE_OR_COMMENT.lastIndex = 0; SPACE_OR_COMMENT.test(head);) start = SPACE_OR_COMMENT.lastIndex;
  return AT_START.test(head.slice(start)) || (/\.(?:dot|gv)$/i.test(name) && AT_LINE_START.test(head));
}

/** A caption without its line breaks or HTML. `\N` stands for the node's id. */
function plainText(caption: string | undefined, id: string): string | undefined {
  const text = caption
    ?.replace(/\\([\\Nnlr])/g, (_, code: string) => (code === 'N' ? id : code === '\\' ? code : ' '))
    .replace(/<\/?(?:table|tr|td|font|br|b|i|u|hr|img|sub|sup)\b[^<>]*>/gi, ' ');
  return text?.replace(/\s+/g, ' ').trim() || undefined;
}

/** Nodes that share a caption are distinguished by their ids. */
function labelsOf(captions: Map<string, string | undefined>): Map<string, string> {
  const labels = new Map<string, string>();
  for (const [caption, ids] of groupBy(captions.keys(), (id) => captions.get(id) ?? (id || '""'))) {
    for (const id of ids) labels.set(id, ids.length === 1 || id === caption ? caption : `${caption} (${id})`);
  }
  return labels;
}
