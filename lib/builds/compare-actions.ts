/** Why the actions of one build ran, given those of an earlier one. It takes one pass over the inputs of each. */
import { groupBy } from '@/lib/collections/collections';
import { buildAdjacency, forEachLink } from '@/lib/graph/adjacency';
import type { Action, ActionLog, RerunCause } from '@/lib/model/action-log';

/** `label` is the step that the cause hit first. */
export type FirstCause = RerunCause & { label: string | null };

export interface Rerun {
  label: string;
  output: string | null;
  /** Null if that is not known. */
  outputChanged: boolean | null;
  durationMs: number | null;
  cause: FirstCause;
}

/** Used instead of a file's number in the base. */
const CHANGED = -1;
const UNSEEN = -2;

export function compareActions(base: ActionLog, head: ActionLog): Rerun[] {
  const comparison = new Comparison(base, head);
  const causes = comparison.findCauses();
  // An action that was retried is listed once.
  const last = new Map(head.actions.map((action, at) => [action.key, at]));
  return [...last.values()].flatMap((at) => {
    const action = head.actions[at]!;
    if (action.cached) return [];
    const { key, outputs, durationMs = null } = action;
    const label = comparison.labelOf(action);
    const output = !head.hasOutputDigests ? null : (head.paths[outputs[0] ?? -1] ?? key);
    return { label, output, outputChanged: comparison.hasChangedOutput(action), durationMs, cause: causes[at]! };
  });
}

function forEachMember({ setOffsets, setMembers }: ActionLog, set: number, visit: (member: number) => void): void {
  for (let at = setOffsets[set]!; at < setOffsets[set + 1]!; at++) visit(setMembers[at]!);
}

/** By set: a sum that is equal for two sets with the same files and nesting. */
function sumsOf(log: ActionLog, numberOf: (file: number) => number): Uint32Array {
  const sums = new Uint32Array(log.setOffsets.length - 1);
  for (let set = 0; set < sums.length; set++) {
    forEachMember(log, set, (member) => {
      const mixed = member & 1 ? 0 : Math.imul(numberOf(member >>> 1) + 3, 0x9e3779b1);
      sums[set]! += member & 1 ? sums[member >>> 1]! : Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
    });
  }
  return sums;
}

function pathsIn(log: ActionLog, top: number): Set<string> {
  const sets = new Set([top]);
  const paths = new Set<string>();
  for (const set of sets)
    forEachMember(log, set, (member) => (member & 1 ? sets.add(member >>> 1) : paths.add(log.paths[member >>> 1]!)));
  return paths;
}

class Comparison {
  /** By file of the head. */
  private readonly inBase: Int32Array;
  private readonly earlier: Map<string, Action>;
  private readonly sums: Record<'base' | 'head', Uint32Array>;
  private readonly changedVariables = new Map<string, string | undefined>();

  constructor(
    private readonly base: ActionLog,
    private readonly head: ActionLog,
  ) {
    const versions = groupBy(base.paths.keys(), (file) => base.paths[file]);
    this.inBase = Int32Array.from(head.paths, (path, file) => {
      const known = versions.get(path);
      return known ? (known.find((other) => base.digests[other] === head.digests[file]) ?? CHANGED) : UNSEEN;
    });
    this.earlier = new Map(base.actions.map((action) => [action.key, action]));
    this.sums = { base: sumsOf(base, (file) => file), head: sumsOf(head, (file) => this.inBase[file]!) };
  }

  /** If only the base has a profile, only the base knows the target. */
  labelOf({ label, description, key }: Action): string {
    return label === description ? (this.earlier.get(key)?.label ?? label) : label;
  }

  hasChangedOutput({ outputs }: Action): boolean | null {
    if (!this.head.hasOutputDigests) return null;
    if (outputs.some((file) => this.inBase[file] === CHANGED)) return true;
    return outputs.length > 0 && outputs.every((file) => this.inBase[file]! >= 0) ? false : null;
  }

  /** By action. A cause spreads from a changed file to the sets that hold it, their actions, and those actions' changed outputs. */
  findCauses(): FirstCause[] {
    const { head, inBase } = this;
    const firstSet = head.paths.length;
    const firstAction = firstSet + head.setOffsets.length - 1;
    const isTouched = new Uint8Array(firstAction);
    const links = { from: [] as number[], to: [] as number[] };
    const link = (from: number, to: number): void => {
      links.from.push(from);
      links.to.push(to);
    };
    inBase.forEach((state, file) => (isTouched[file] = Number(state === CHANGED)));
    for (let set = firstSet; set < firstAction; set++) {
      forEachMember(head, set - firstSet, (member) => {
        const node = (member >>> 1) + (member & 1 ? firstSet : 0);
        if (!isTouched[node]) return;
        isTouched[set] = 1;
        link(node, set);
      });
    }
    const causes = new Map<number, FirstCause>();
    const made = new Set(head.actions.flatMap(({ outputs }) => outputs));
    const unmade = [...inBase.keys()].filter((file) => inBase[file] === CHANGED && !made.has(file));
    for (const file of unmade)
      if (!this.isOutput(head.paths[file]!)) causes.set(file, this.causeOfPath(head.paths[file]!, null));
    head.actions.forEach((action, at) => {
      const own = this.findOwnCause(action, isTouched[firstSet + action.inputs] === 1);
      if (own) causes.set(firstAction + at, own);
      else link(firstSet + action.inputs, firstAction + at);
      for (const file of action.outputs) if (inBase[file] === CHANGED) link(firstAction + at, file);
    });
    const next = buildAdjacency(firstAction + head.actions.length, links.from, links.to, links.to);
    const spread = (): void => {
      // Iterating a Map also visits entries added meanwhile, so this is breadth-first.
      for (const [node, cause] of causes)
        forEachLink(next, node, (other) => causes.has(other) || causes.set(other, cause));
    };
    spread();
    // Last, since a generated file whose action is not in the log is the weakest evidence.
    for (const file of unmade) if (!causes.has(file)) causes.set(file, this.causeOfPath(head.paths[file]!, null));
    spread();
    return head.actions.map(({ label }, at) => causes.get(firstAction + at) ?? { kind: 'unknown', label });
  }

  private isOutput(path: string): boolean {
    return path.startsWith(this.head.outputRoot);
  }

  private causeOfPath(path: string, label: string | null): FirstCause {
    return { kind: this.isOutput(path) ? 'unknown' : 'source', path, label };
  }

  /** Undefined if the cause comes from a changed input. */
  private findOwnCause(action: Action, hasChangedInput: boolean): FirstCause | undefined {
    const label = this.labelOf(action);
    const before = this.earlier.get(action.key);
    const name = before && this.findChangedVariable(before, action);
    if (name !== undefined) return { kind: 'environment', name, label };
    if (before && before.command !== action.command) return { kind: 'command', label };
    if (hasChangedInput) return undefined;
    if (!before) return { kind: 'new', label };
    if (this.sums.base[before.inputs] !== this.sums.head[action.inputs]) {
      const was = pathsIn(this.base, before.inputs);
      const is = pathsIn(this.head, action.inputs);
      const path = [...is].find((one) => !was.has(one)) ?? [...was].find((one) => !is.has(one));
      if (path !== undefined) return this.causeOfPath(path, null);
    }
    return { kind: this.hasChangedOutput(action) ? 'not-deterministic' : 'unknown', label };
  }

  private findChangedVariable(before: Action, after: Action): string | undefined {
    const key = `${before.environment} ${after.environment}`;
    if (!this.changedVariables.has(key)) {
      const was = new Map(this.base.environments[before.environment]);
      const is = new Map(this.head.environments[after.environment]);
      this.changedVariables.set(
        key,
        [...is.keys(), ...was.keys()].find((name) => was.get(name) !== is.get(name)),
      );
    }
    return this.changedVariables.get(key);
  }
}
