import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { sortedUnique } from '@/lib/collections/collections';
import { neighbourCount } from '@/lib/graph/adjacency';
import { findCycles } from '@/lib/graph/components';
import { findOwnCycles } from '@/lib/graph/own-cycles';
import { nodesWhere } from '@/lib/graph/target-graph';
import { versionsInUse } from '@/lib/libraries/library-index';
import { defaultLevelOf } from './facets';
import { librariesOf } from './library-index';
import { countReach } from './reach';
import { SnapshotData } from './snapshot-data';
import { describeSnapshot, findPrevious } from './snapshots';

type Overview = AnswerOf<'GET overview'>;

const HIGHLIGHT_COUNT = 8;
const CYCLE_COUNT = 4;
const LABELS_PER_CYCLE = 3;

export async function getOverview(request: RequestOf<'GET overview'>): Promise<Overview> {
  const snapshotData = await SnapshotData.open(request);
  const previous = await findPrevious(snapshotData.snapshot);
  return {
    snapshot: describeSnapshot(snapshotData.snapshot),
    previous: previous && describeSnapshot(previous),
    ...(await snapshotData.derive('overview', () => summarise(snapshotData))),
  };
}

async function summarise(snapshotData: SnapshotData): Promise<Omit<Overview, 'snapshot' | 'previous'>> {
  const libraries = (await librariesOf(snapshotData)).all.map(({ summary }) => summary);
  const cycles = findCycles(snapshotData.graph.deps);
  return {
    systems: sortedUnique(snapshotData.graph.targets.map(({ system }) => system)),
    fileCount: (await snapshotData.files()).paths.length,
    mostDependedOn: await mostDependedOn(snapshotData),
    libraries: {
      count: libraries.length,
      inSeveralVersions: libraries.filter((library) => versionsInUse(library).length > 1).length,
      top: libraries.slice(0, HIGHLIGHT_COUNT),
    },
    cycles: describeCycles(snapshotData, cycles),
    ownCycles: describeCycles(snapshotData, findOwnCycles(snapshotData.graph, cycles)),
    ownership: await ownershipOf(snapshotData),
    scanFindings: await snapshotData.scanFindings(),
  };
}

function describeCycles(snapshotData: SnapshotData, cycles: number[][]): Overview['cycles'] {
  return {
    count: cycles.length,
    targetCount: cycles.reduce((sum, cycle) => sum + cycle.length, 0),
    largest: cycles.slice(0, CYCLE_COUNT).map((cycle) => ({
      size: cycle.length,
      labels: cycle.slice(0, LABELS_PER_CYCLE).map((node) => snapshotData.labelOf(node)),
    })),
  };
}

async function mostDependedOn(snapshotData: SnapshotData): Promise<Overview['mostDependedOn']> {
  const { graph } = snapshotData;
  const level = await defaultLevelOf(snapshotData);
  const describe = await snapshotData.summariser();
  return nodesWhere(graph, (target) => !target.external && !target.generator && (target.level ?? level) === level)
    .map((node) => ({ node, count: neighbourCount(graph.rdeps, node) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, HIGHLIGHT_COUNT)
    .map(({ node }) => ({ ...describe(node), dependents: countReach(graph, 'rdeps', [node]) }));
}

async function ownershipOf(snapshotData: SnapshotData): Promise<Overview['ownership']> {
  const ownership = await snapshotData.ownership();
  if (!ownership) return null;
  const owners = nodesWhere(snapshotData.graph, ({ external }) => !external).map((node) => ownership.of(node));
  const unowned = owners.filter((names) => names.length === 0).length;
  return { ownable: owners.length, unowned, ownerCount: new Set([...new Set(owners)].flat()).size };
}
