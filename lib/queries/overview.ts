import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { neighbourCount } from '@/lib/graph/adjacency';
import { findCycles } from '@/lib/graph/components';
import { findOwnCycles } from '@/lib/graph/own-cycles';
import { nodesWhere } from '@/lib/graph/target-graph';
import { versionsInUse } from '@/lib/libraries/library-index';
import { sortedUnique } from '@/lib/model/collections';
import { Atlas } from './atlas';
import { defaultLevelOf } from './facets';
import { librariesOf } from './library-index';
import { countReach } from './reach';
import { describeSnapshot, findPrevious } from './snapshots';

type Overview = AnswerOf<'GET overview'>;

const HIGHLIGHT_COUNT = 8;
const CYCLE_COUNT = 4;
const LABELS_PER_CYCLE = 3;

export async function getOverview(request: RequestOf<'GET overview'>): Promise<Overview> {
  const atlas = await Atlas.open(request);
  const previous = await findPrevious(atlas.snapshot);
  return {
    snapshot: describeSnapshot(atlas.snapshot),
    previous: previous && describeSnapshot(previous),
    ...(await atlas.derive('overview', () => summarise(atlas))),
  };
}

async function summarise(atlas: Atlas): Promise<Omit<Overview, 'snapshot' | 'previous'>> {
  const libraries = (await librariesOf(atlas)).all.map(({ summary }) => summary);
  const cycles = findCycles(atlas.graph.deps);
  return {
    systems: sortedUnique(atlas.graph.targets.map(({ system }) => system)),
    fileCount: (await atlas.files()).paths.length,
    mostDependedOn: await mostDependedOn(atlas),
    libraries: {
      count: libraries.length,
      inSeveralVersions: libraries.filter((library) => versionsInUse(library).length > 1).length,
      top: libraries.slice(0, HIGHLIGHT_COUNT),
    },
    cycles: describeCycles(atlas, cycles),
    ownCycles: describeCycles(atlas, findOwnCycles(atlas.graph, cycles)),
    ownership: await ownershipOf(atlas),
    scanFindings: await atlas.scanFindings(),
  };
}

function describeCycles(atlas: Atlas, cycles: number[][]): Overview['cycles'] {
  return {
    count: cycles.length,
    targetCount: cycles.reduce((sum, cycle) => sum + cycle.length, 0),
    largest: cycles.slice(0, CYCLE_COUNT).map((cycle) => ({
      size: cycle.length,
      labels: cycle.slice(0, LABELS_PER_CYCLE).map((node) => atlas.labelOf(node)),
    })),
  };
}

async function mostDependedOn(atlas: Atlas): Promise<Overview['mostDependedOn']> {
  const { graph } = atlas;
  const level = await defaultLevelOf(atlas);
  const describe = await atlas.summariser();
  return nodesWhere(graph, (target) => !target.external && !target.generator && (target.level ?? level) === level)
    .map((node) => ({ node, count: neighbourCount(graph.rdeps, node) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, HIGHLIGHT_COUNT)
    .map(({ node }) => ({ ...describe(node), dependents: countReach(graph, 'rdeps', [node]) }));
}

async function ownershipOf(atlas: Atlas): Promise<Overview['ownership']> {
  const ownership = await atlas.ownership();
  if (!ownership) return null;
  const owners = nodesWhere(atlas.graph, ({ external }) => !external).map((node) => ownership.of(node));
  const unowned = owners.filter((names) => names.length === 0).length;
  return { ownable: owners.length, unowned, ownerCount: new Set([...new Set(owners)].flat()).size };
}
