import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { nodesWhere } from '@/lib/graph/target-graph';
import { loadContents } from '@/lib/store/read/load-contents';
import { describeRule } from './owners';
import { pageOf } from './paging';
import { countReach } from './reach';
import { SnapshotData } from './snapshot-data';
import { targetFilter } from './target-filter';

export async function listTargets(request: RequestOf<'GET targets'>): Promise<AnswerOf<'GET targets'>> {
  const snapshotData = await SnapshotData.open(request);
  const passes = await targetFilter(snapshotData, request);
  const parent = request.parent === undefined ? undefined : snapshotData.nodeOf(request.parent);
  const nodes = nodesWhere(
    snapshotData.graph,
    (target, node) => (parent === undefined || target.parent === parent) && passes(node),
  );
  return pageOf(nodes, request, await snapshotData.summariser(), snapshotData.snapshot.id);
}

export async function getTarget(request: RequestOf<'GET target'>): Promise<AnswerOf<'GET target'>> {
  const snapshotData = await SnapshotData.open(request);
  const node = snapshotData.nodeOf(request.label);
  const { parent, library, origin, definedIn, aliases, rowIds } = snapshotData.graph.targets[node]!;
  const [content] = await loadContents(snapshotData.snapshot.projectId, [rowIds]);
  const outputCount = content!.files.filter(({ role }) => role === 'output').length;
  return {
    ...(await snapshotData.summariser())(node),
    parent: parent < 0 ? null : snapshotData.labelOf(parent),
    library,
    origin,
    definedIn,
    aliases,
    attributes: content!.attributes,
    ownerRules: ((await snapshotData.ownership())?.rulesOf(node) ?? []).map(describeRule),
    dependents: countReach(snapshotData.graph, 'rdeps', [node]),
    dependencies: countReach(snapshotData.graph, 'deps', [node]),
    childCount: nodesWhere(snapshotData.graph, (target) => target.parent === node).length,
    sourceCount: content!.files.length - outputCount,
    outputCount,
  };
}
