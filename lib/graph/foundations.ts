import type { WeightedEdge } from './greedy-order';

type Edge = Pick<WeightedEdge, 'from' | 'to'>;

/** A foundation is needed by this share of the other boxes. */
export const FOUNDATION_SHARE = 0.4;
/** This share is enough for a box that lies below the foundations, since their arrows would have to climb to it. */
export const BELOW_FOUNDATIONS_SHARE = 0.3;
/** Fewer arrows than this into one box are not clutter, and say more than a count. */
const MIN_USERS = 5;
/** As many as one row of the band holds. With more, none would stand out. */
export const MAX_FOUNDATIONS = 6;

/** For each box, how many others need it. Parallel edges count once. */
export function countUsers(boxCount: number, edges: readonly Edge[]): number[] {
  const users = Array.from({ length: boxCount }, () => new Set<number>());
  for (const { from, to } of edges) if (from !== to) users[to]!.add(from);
  return users.map(({ size }) => size);
}

/** A box with over half as many dependencies as dependents is in the middle of a tangle, and is not a foundation. */
export function findFoundations(
  boxCount: number,
  edges: readonly Edge[],
  isEligible: (box: number) => boolean = () => true,
): Set<number> {
  const least = Math.max(FOUNDATION_SHARE * (boxCount - 1), MIN_USERS);
  const users = countUsers(boxCount, edges);
  const reversed = edges.map(({ from, to }) => ({ from: to, to: from }));
  const needs = countUsers(boxCount, reversed);
  const found = [...users.keys()]
    .filter((box) => users[box]! >= Math.max(least, 2 * needs[box]!) && isEligible(box))
    .sort((a, b) => users[b]! - needs[b]! - (users[a]! - needs[a]!));
  const liesBelow = (box: number): boolean =>
    edges.some(({ from, to }) => to === box && found.includes(from)) &&
    edges.every(({ from, to }) => from !== box || to === box || found.includes(to));
  const leastBelow = Math.max(BELOW_FOUNDATIONS_SHARE * (boxCount - 1), MIN_USERS);
  const below = [...users.keys()].filter(
    (box) =>
      users[box]! >= Math.max(leastBelow, 2 * needs[box]!) && !found.includes(box) && isEligible(box) && liesBelow(box),
  );
  return new Set([...found, ...below].slice(0, MAX_FOUNDATIONS));
}
