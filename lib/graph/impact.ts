import type { SystemReason } from './path-matching/path-match';
import type { SystemRule } from './path-matching/rule-index';
import { flagsOf, type EdgeMask, type TargetGraph } from './target-graph';
import { keepFlagged, walk, type Walk } from './walk';

export interface Cause {
  path: string;
  /** Absent where the target lists the path, or is declared in it. */
  reason?: string | undefined;
}

/** Targets that a change touches directly. */
export interface Start extends Cause {
  nodes: readonly number[];
}

export interface Impact {
  /** Nearest first. */
  affected: Uint32Array;
  walk: Walk;
  /** What an affected node's shortest chain starts from. */
  causeOf: (node: number) => Cause;
  /** Set if a target that any other may use is affected. */
  everything: (SystemReason & { path: string })[];
}

/**
 * What a change to some targets affects. Of several starts with one target, the first is its cause. Generators are
 * passed through but not listed: a tool that is handed a generator expands it to all its files, and a file's siblings
 * are not affected by it.
 */
export function findImpact(graph: TargetGraph, starts: Start[], rules: SystemRule[] = [], edges?: EdgeMask): Impact {
  const causes = new Map<number, Cause>();
  // Many paths may share one long list.
  const added = new Set<readonly number[]>();
  const add = (start: Start): void => {
    if (added.size === added.add(start.nodes).size) return;
    for (const node of start.nodes) if (!causes.has(node)) causes.set(node, start);
  };
  starts.forEach(add);

  const everything: Impact['everything'] = [];
  const waiting = new Map(
    rules.flatMap((link) => (link.rule.targets ? [[link, link.targets.labelled(link.rule.targets)]] : [])),
  );
  for (;;) {
    const reached = walk(graph.rdeps, causes.keys(), { edges });
    const causeOf = causesAlong(reached, causes);
    const startCount = causes.size;
    for (const [link, triggers] of waiting) {
      const trigger = triggers.find((node) => reached.distance[node]! >= 0);
      if (trigger === undefined) continue;
      waiting.delete(link);
      const { rule, targets } = link;
      const cause = {
        path: causeOf(trigger).path,
        reason: `${graph.targets[trigger]!.label} is affected. ${rule.reason}`,
      };
      if (rule.affects.type === 'everything') everything.push({ ...cause, system: targets.system });
      add({ ...cause, nodes: targets.selectedBy(rule.affects).filter((node) => reached.distance[node]! < 0) });
    }
    if (causes.size === startCount)
      return {
        affected: keepFlagged(reached.order, flagsOf(graph).isGenerator, false),
        walk: reached,
        causeOf,
        everything,
      };
  }
}

function causesAlong({ distance, previous }: Walk, ofStarts: Map<number, Cause>): (node: number) => Cause {
  // Cached, so that the next node down a long chain need not go all the way back.
  const found = new Map<number, Cause>();
  return (node) => {
    let known = node;
    while (distance[known]! > 0 && !found.has(known)) known = previous[known]!;
    const cause = found.get(known) ?? ofStarts.get(known)!;
    found.set(node, cause);
    return cause;
  };
}
