import type { Diagram } from '@/lib/api/graph';
import { groupBy } from '@/lib/collections/collections';

/** A separate diagram for the contents of each outline box of a large view, keyed by box id. */
export function splitByOutline(view: Diagram, outline: Diagram): Map<string, Diagram> {
  const ids = new Set(outline.nodes.map(({ id }) => id));
  const parents = new Map(view.frames.map(({ id, parent }) => [id, parent]));
  const holderOf = (frame: string | null): string | null =>
    frame === null || ids.has(frame) ? frame : holderOf(parents.get(frame)!);
  const holders = view.nodes.map(({ frame }) => holderOf(frame));
  const framesIn = groupBy(view.frames, ({ parent }) => holderOf(parent));
  const edgesIn = groupBy(view.edges, ({ from, to }) => (holders[from] === holders[to] ? holders[from] : null));

  const diagrams = new Map<string, Diagram>();
  for (const [id, members] of groupBy(holders.keys(), (node) => holders[node]!)) {
    if (id === null) continue;
    const indexOf = new Map(members.map((node, at) => [node, at]));
    const inside = (frame: string | null): string | null => (frame === id ? null : frame);
    diagrams.set(id, {
      accounts: view.accounts,
      nodes: members.map((node) => ({
        ...view.nodes[node]!,
        frame: inside(view.nodes[node]!.frame),
        foundation: false,
      })),
      frames: (framesIn.get(id) ?? []).map((frame) => ({
        ...frame,
        parent: inside(frame.parent),
        foundation: false,
        opened: false,
      })),
      edges: (edgesIn.get(id) ?? []).map((edge) => ({
        ...edge,
        from: indexOf.get(edge.from)!,
        to: indexOf.get(edge.to)!,
      })),
    });
  }
  return diagrams;
}
