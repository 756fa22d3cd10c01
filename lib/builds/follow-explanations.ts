import type { Explanation } from '@/lib/model/action-log';
import type { FirstCause } from './compare-actions';

/**
 * By label, the first cause of each step that the tool explained. A tool names the input next to a step, which may be
 * the output of another step that ran.
 */
export function followExplanations(explanations: Explanation[], ran: ReadonlySet<string>): Map<string, FirstCause> {
  const given = new Map(explanations.toReversed().map((one) => [one.label, one]));
  const causes = new Map<string, FirstCause>();
  for (const start of given.keys()) {
    const chain = new Set<string>();
    let label = start;
    for (
      let next = given.get(label)?.path;
      !causes.has(label) && next !== undefined && (given.has(next) || ran.has(next)) && !chain.has(next);
      next = given.get(label)?.path
    ) {
      chain.add(label);
      label = next;
    }
    const cause = causes.get(label) ?? given.get(label) ?? { kind: 'unknown', label };
    for (const step of chain.add(label)) causes.set(step, cause);
  }
  return causes;
}
