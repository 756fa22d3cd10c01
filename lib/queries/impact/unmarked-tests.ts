import { targetsBySystem } from '@/lib/graph/path-matching/system-targets';
import { flagsOf, type TargetGraph } from '@/lib/graph/target-graph';

interface UnmarkedTests {
  /** Those with an affected first-party target, and with no target that is marked as a test. */
  systems: string[];
  mayHaveTests: (node: number) => boolean;
}

/** A crate or a Go package holds its own tests, so "no test is affected" would be false of it. */
export function findUnmarkedTests(graph: TargetGraph, affected: Uint32Array): UnmarkedTests {
  const { isTest } = flagsOf(graph);
  const unmarked = [...targetsBySystem(graph).values()]
    .filter(({ firstParty }) => !firstParty.some((node) => isTest[node]))
    .map(({ system }) => system);
  const belongsTo = (node: number, system: string): boolean =>
    !graph.targets[node]!.external && graph.targets[node]!.system === system;
  const systems = unmarked.filter((system) => affected.some((node) => belongsTo(node, system))).sort();
  return { systems, mayHaveTests: (node) => systems.some((system) => belongsTo(node, system)) };
}
