/** What the changes of a period cost in rebuilding, from the graph, the commits and the measured times. */
import type { CostBasis, CostEvidence } from '@/lib/api/rebuilds';
import type { Adjacency } from '@/lib/graph/adjacency';
import { flagsOf } from '@/lib/graph/target-graph';
import { weighReach } from '@/lib/graph/weigh-reach';
import { listRecentBuilds, loadDurations } from '@/lib/store/read/load-durations';
import { nodeOfStep } from '../builds/step-target';
import type { SnapshotData } from '../snapshot-data';
import { countChanges, listCommitsOfPeriod } from './changes';

const BYTES_PER_TARGET = 60;

export interface Cost {
  cost: number;
  costMs: number | null;
}

export interface Hotspot extends Cost {
  node: number;
  changes: number;
  dependents: number;
}

interface Measures {
  /** By node. */
  changes: Map<number, number>;
  /** By node: 1, or 0 for a generator, which is not built; and milliseconds. */
  weights: [counts: Float64Array, times: Float64Array];
  evidence: CostEvidence;
}

export interface Costs extends Measures {
  /** Most expensive first. */
  hotspots: Hotspot[];
  /** A cache key that covers all inputs of the costs. */
  key: string;
}

export async function costsOf(
  snapshotData: SnapshotData,
  { days, by }: { days: number; by?: CostBasis | undefined },
): Promise<Costs> {
  const [commits, builds] = await Promise.all([
    listCommitsOfPeriod(snapshotData.snapshot, days),
    listRecentBuilds(snapshotData.snapshot.projectId),
  ]);
  // A profile may be added to a build later, so no answer is cached for more than a minute.
  const key = `costs:${commits[0]}:${commits.length}:${builds.join()}:${by}:${Math.floor(Date.now() / 60_000)}`;
  const compute = async (): Promise<Costs> => {
    const [{ changes, ...period }, { times, timedCount }] = await Promise.all([
      countChanges(snapshotData, commits),
      timesOf(snapshotData, builds),
    ]);
    const counts = Float64Array.from(flagsOf(snapshotData.graph).isGenerator, (is) => 1 - is);
    for (const node of changes.keys()) if (counts[node] === 0) changes.delete(node);
    const basis = timedCount === 0 ? 'targets' : (by ?? 'time');
    const evidence = { ...period, basis, timedCount, targetCount: counts.reduce((sum, count) => sum + count, 0) };
    const measures: Measures = { changes, weights: [counts, times], evidence };
    const hotspots = weighChanges(
      snapshotData.graph.rdeps,
      [...changes.keys()].sort((a, b) => a - b),
      measures,
    );
    return { ...measures, hotspots: hotspots.sort(dearestFirst(basis)), key };
  };
  return snapshotData.derive(key, compute, snapshotData.graph.targets.length * BYTES_PER_TARGET);
}

async function timesOf(
  { graph }: SnapshotData,
  builds: number[],
): Promise<{ times: Float64Array; timedCount: number }> {
  const times = new Float64Array(graph.targets.length);
  const timed = new Set<number>();
  for (const { label, durationMs } of await loadDurations(builds)) {
    const node = nodeOfStep(graph, label);
    if (node < 0) continue;
    times[node]! += durationMs;
    timed.add(node);
  }
  return { times, timedCount: timed.size };
}

export function weighChanges(rdeps: Adjacency, nodes: number[], { changes, weights, evidence }: Measures): Hotspot[] {
  const [counts, times] = weighReach(rdeps, nodes, weights) as Measures['weights'];
  return nodes.map((node, at) => {
    const count = changes.get(node)!;
    const costMs = evidence.timedCount === 0 ? null : Math.round(count * times[at]!);
    return { node, changes: count, dependents: counts[at]! - 1, cost: count * counts[at]!, costMs };
  });
}

export function dearestFirst(basis: CostBasis): (a: Cost, b: Cost) => number {
  return (a, b) => (basis === 'time' && b.costMs! - a.costMs!) || b.cost - a.cost;
}

export function sumOf(costs: Cost[], { timedCount }: CostEvidence): Cost {
  const sum = (name: keyof Cost): number => costs.reduce((total, one) => total + (one[name] ?? 0), 0);
  return { cost: sum('cost'), costMs: timedCount === 0 ? null : sum('costMs') };
}
