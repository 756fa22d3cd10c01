import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { nodesWhere } from '@/lib/graph/target-graph';
import { loadContents } from '@/lib/store/read/load-contents';
import { Atlas } from './atlas';
import { describeRule } from './owners';
import { pageOf } from './paging';
import { countReach } from './reach';
import { targetFilter } from './target-filter';

export async function listTargets(request: RequestOf<'GET targets'>): Promise<AnswerOf<'GET targets'>> {
  const atlas = await Atlas.open(request);
  const passes = await targetFilter(atlas, request);
  const parent = request.parent === undefined ? undefined : atlas.nodeOf(request.parent);
  const nodes = nodesWhere(
    atlas.graph,
    (target, node) => (parent === undefined || target.parent === parent) && passes(node),
  );
  return pageOf(nodes, request, await atlas.summariser(), atlas.snapshot.id);
}

export async function getTarget(request: RequestOf<'GET target'>): Promise<AnswerOf<'GET target'>> {
  const atlas = await Atlas.open(request);
  const node = atlas.nodeOf(request.label);
  const { parent, library, origin, definedIn, aliases, rowIds } = atlas.graph.targets[node]!;
  const [content] = await loadContents(atlas.snapshot.projectId, [rowIds]);
  const outputCount = content!.files.filter(({ role }) => role === 'output').length;
  return {
    ...(await atlas.summariser())(node),
    parent: parent < 0 ? null : atlas.labelOf(parent),
    library,
    origin,
    definedIn,
    aliases,
    attributes: content!.attributes,
    ownerRules: ((await atlas.ownership())?.rulesOf(node) ?? []).map(describeRule),
    dependents: countReach(atlas.graph, 'rdeps', [node]),
    dependencies: countReach(atlas.graph, 'deps', [node]),
    childCount: nodesWhere(atlas.graph, (target) => target.parent === node).length,
    sourceCount: content!.files.length - outputCount,
    outputCount,
  };
}
