import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { compareText, getOrCreate } from '@/lib/collections/collections';
import { forEachLink } from '@/lib/graph/adjacency';
import { bundleEdges } from '@/lib/graph/bundles';
import { nodesWhere } from '@/lib/graph/target-graph';
import { lastResultsOf } from '../builds/last-results';
import { defaultLevelOf } from '../facets';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { ownersOrUnowned } from '../target-filter';

type Dependency = ItemOf<'GET teams/dependencies'>;

/** Each target's owners, or "(unowned)". None for what would blur the picture: third-party code, and finer levels. */
export async function teamsOfNodes(snapshotData: SnapshotData): Promise<(node: number) => string[]> {
  const ownersOf = await snapshotData.ownersOf();
  const level = await defaultLevelOf(snapshotData);
  return (node) => {
    const target = snapshotData.graph.targets[node]!;
    return target.external || (target.level ?? level) !== level ? [] : ownersOrUnowned(ownersOf(node));
  };
}

/** An owner does not rely on another for a target that it owns too. */
function crosses(from: string, to: string, dependency: string[]): boolean {
  return dependency.includes(to) && !dependency.includes(from);
}

function relationsOf(
  snapshotData: SnapshotData,
): Promise<{ teams: ItemOf<'GET teams'>[]; dependencies: Dependency[] }> {
  return snapshotData.derive('teams', async () => {
    const teamsOf = await teamsOfNodes(snapshotData);
    // Edges are first counted between sets of owners, of which there are few.
    const sets = new Map<string, { slot: number; owners: string[] }>();
    const teams = new Map<string, ItemOf<'GET teams'>>();
    const slots = Int32Array.from(snapshotData.graph.targets, (_, node) => {
      const owners = teamsOf(node);
      for (const owner of owners)
        getOrCreate(teams, owner, () => ({ owner, targetCount: 0, edgesIn: 0, edgesOut: 0 })).targetCount++;
      return owners.length === 0 ? -1 : getOrCreate(sets, owners.join('\n'), () => ({ slot: sets.size, owners })).slot;
    });
    const ownersAt = [...sets.values()].map(({ owners }) => owners);
    const dependencies = new Map<string, Dependency>();
    for (const bundle of bundleEdges(snapshotData.graph, slots, sets.size, undefined).bundles) {
      const needed = ownersAt[bundle.to]!;
      for (const from of ownersAt[bundle.from]!) {
        for (const to of needed.filter((owner) => crosses(from, owner, needed))) {
          getOrCreate(dependencies, `${from}\n${to}`, () => ({ from, to, edgeCount: 0 })).edgeCount += bundle.weight;
          teams.get(from)!.edgesOut += bundle.weight;
          teams.get(to)!.edgesIn += bundle.weight;
        }
      }
    }
    return {
      teams: [...teams.values()].sort((a, b) => b.targetCount - a.targetCount || compareText(a.owner, b.owner)),
      dependencies: [...dependencies.values()].sort(
        (a, b) => b.edgeCount - a.edgeCount || compareText(a.from + a.to, b.from + b.to),
      ),
    };
  });
}

export async function listTeams(request: RequestOf<'GET teams'>): Promise<AnswerOf<'GET teams'>> {
  const snapshotData = await SnapshotData.open(request);
  return pageOf(
    (await snapshotData.ownership()) ? (await relationsOf(snapshotData)).teams : [],
    request,
    (team) => team,
    snapshotData.snapshot.id,
  );
}

export async function listTeamDependencies(
  request: RequestOf<'GET teams/dependencies'>,
): Promise<AnswerOf<'GET teams/dependencies'>> {
  const snapshotData = await SnapshotData.open(request);
  const found = (await relationsOf(snapshotData)).dependencies.filter(
    ({ from, to }) => from === (request.from ?? from) && to === (request.to ?? to),
  );
  return pageOf(found, request, (dependency) => dependency, snapshotData.snapshot.id);
}

export async function listTeamEdges(request: RequestOf<'GET teams/edges'>): Promise<AnswerOf<'GET teams/edges'>> {
  const snapshotData = await SnapshotData.open(request);
  const { graph } = snapshotData;
  const teamsOf = await teamsOfNodes(snapshotData);
  const edges: [from: number, to: number, kind: number][] = [];
  for (const node of nodesWhere(graph, (_, other) => teamsOf(other).includes(request.from))) {
    forEachLink(graph.deps, node, (other, kind) => {
      const isRepeat = edges.at(-1)?.[0] === node && edges.at(-1)![1] === other;
      if (!isRepeat && crosses(request.from, request.to, teamsOf(other))) edges.push([node, other, kind]);
    });
  }
  return pageOf(
    edges,
    request,
    ([from, to, kind]) => ({
      from: snapshotData.labelOf(from),
      to: snapshotData.labelOf(to),
      ...graph.edgeKinds[kind]!,
    }),
    snapshotData.snapshot.id,
  );
}

export async function listFailing(request: RequestOf<'GET teams/failing'>): Promise<AnswerOf<'GET teams/failing'>> {
  const snapshotData = await SnapshotData.open(request);
  const results = await lastResultsOf(snapshotData);
  const ownersOf = await snapshotData.ownersOf();
  const summarise = await snapshotData.summariser();
  const failing = snapshotData.graph.targets.flatMap(({ label }, node) => {
    const result = results.get(label);
    if (!result || result.outcome === 'success' || !ownersOrUnowned(ownersOf(node)).includes(request.owner)) return [];
    return { ...summarise(node), outcome: result.outcome, build: result.build };
  });
  return pageOf(
    failing.sort((a, b) => compareText(b.outcome, a.outcome)),
    request,
    (item) => item,
    snapshotData.snapshot.id,
  );
}
