import { buildAdjacency, forEachLink } from '@/lib/graph/adjacency';
import { findComponents, fromLeaves } from '@/lib/graph/components';
import type { Action, ActionLog } from '@/lib/model/action-log';

/** The chain of actions, each reading what the one before it wrote, that took longest. Empty if none has a time. */
export function longestChain({ actions, setOffsets, setMembers }: ActionLog): Action[] {
  const makers = new Map(actions.flatMap(({ outputs }, at) => outputs.map((file) => [file, at])));
  // Actions are the first nodes, and sets follow them.
  const links = { from: [...actions.keys()], to: actions.map(({ inputs }) => actions.length + inputs) };
  for (let set = 0; set + 1 < setOffsets.length; set++) {
    for (const member of setMembers.subarray(setOffsets[set], setOffsets[set + 1])) {
      const other = member & 1 ? actions.length + (member >>> 1) : makers.get(member >>> 1);
      if (other === undefined) continue;
      links.from.push(actions.length + set);
      links.to.push(other);
    }
  }
  const needs = buildAdjacency(actions.length + setOffsets.length, links.from, links.to, links.to);
  const component = findComponents(needs);
  const totals = new Float64Array(component.length);
  const before = new Int32Array(component.length).fill(-1);
  let last = 0;
  for (const node of fromLeaves(component)) {
    forEachLink(needs, node, (other) => {
      if (component[other] !== component[node] && totals[other]! > (totals[before[node]!] ?? 0)) before[node] = other;
    });
    totals[node] = (totals[before[node]!] ?? 0) + (actions[node]?.durationMs ?? 0);
    if (totals[node] > totals[last]!) last = node;
  }
  const chain: Action[] = [];
  for (let node = totals[last]! > 0 ? last : -1; node >= 0; node = before[node]!)
    if (node < actions.length) chain.push(actions[node]!);
  return chain.reverse();
}
