/** Who reaches one flaw, and what they have to update. */
import { Exposure } from '@/lib/advisories/exposure';
import type { Flaw } from '@/lib/advisories/flaws';
import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { filesOfTarget } from '@/lib/graph/file-index';
import { nodesWhere } from '@/lib/graph/target-graph';
import { sortedUnique } from '@/lib/model/collections';
import { Refusal } from '@/lib/model/errors';
import { chainTo } from '@/lib/provenance/why-installed';
import { Atlas } from '../atlas';
import { findImage, imageRecordsOf } from '../images/open-image';
import { pageOf } from '../paging';
import { hasId } from './advisories';
import { isRecipeFlaw } from './describe';
import { flawsOf } from './flaws';

type Request = RequestOf<'GET advisory/targets'>;

async function findFlaws(atlas: Atlas, { id, package: label }: Request): Promise<Flaw[]> {
  const found = (await flawsOf(atlas)).filter((flaw) => hasId(flaw, id) && flaw.label === (label ?? flaw.label));
  if (found.length > 0) return found;
  throw new Refusal(
    'not_found',
    `No report of this snapshot names "${id}"${label === undefined ? '' : ` for ${label}`}.`,
  );
}

export async function listExposedTargets(request: Request): Promise<AnswerOf<'GET advisory/targets'>> {
  const atlas = await Atlas.open(request);
  const flaws = await findFlaws(atlas, request);
  const nodes = flaws.flatMap((flaw) => flaw.nodes);
  const ownersOf = await atlas.ownersOf();
  const describe = (
    node: number,
    usage: ItemOf<'GET advisory/targets'>['usage'],
    chain: number[],
  ): ItemOf<'GET advisory/targets'> => ({
    label: atlas.labelOf(node),
    usage,
    owners: ownersOf(node),
    chain: chain.map((link) => atlas.labelOf(link)),
  });
  const chains = [...(await installedChains(atlas, nodes))].map(
    ([node, chain]) =>
      () =>
        describe(node, 'runtime', chain),
  );
  const exposure = flaws.some(isRecipeFlaw) ? undefined : new Exposure(atlas.graph, nodes);
  const users = [...(exposure?.users ?? [])].map(
    ([node, usage]) =>
      () =>
        describe(node, usage, exposure!.chainOf(node)),
  );
  return pageOf([...users, ...chains], request, (describeOne) => describeOne(), atlas.snapshot.id);
}

/** By installed package among these, or of these recipes: why the first image that has it does. */
async function installedChains(atlas: Atlas, flawed: number[]): Promise<Map<number, number[]>> {
  const packages = nodesWhere(atlas.graph, ({ parent }, node) => flawed.includes(parent) || flawed.includes(node));
  const chains = new Map<number, number[]>();
  for (const { name } of (await imageRecordsOf(atlas)).filter(({ installed }) => installed)) {
    const image = (await findImage(atlas, name))!;
    for (const node of packages) if (image.has(node) && !chains.has(node)) chains.set(node, chainTo(image, node).chain);
  }
  return chains;
}

export async function listUpdates(request: Request): Promise<AnswerOf<'GET advisory/updates'>> {
  const atlas = await Atlas.open(request);
  const { targets } = atlas.graph;
  const flaws = await findFlaws(atlas, request);
  const nodes = flaws.flatMap((flaw) => flaw.nodes);
  const ownersOf = await atlas.ownersOf();
  const index = await atlas.files();
  const through = flaws.some(isRecipeFlaw)
    ? nodes.map((recipe): [number, number[]] => [recipe, [recipe]])
    : [...new Exposure(atlas.graph, nodes).through].sort(([, a], [, b]) => b.length - a.length);
  const describe = ([node, users]: [number, number[]]): ItemOf<'GET advisory/updates'> => {
    // Pants declares a requirement once: as a target, or in its generator's file. Elsewhere each user's manifest does.
    const { system, parent } = targets[node]!;
    const listed = system === 'pants' && parent >= 0 ? filesOfTarget(index, parent, 'source') : [];
    const declaring = (system === 'pants' ? [node] : users).flatMap((one) => targets[one]!.definedIn ?? []);
    return {
      label: atlas.labelOf(node),
      isFlawed: nodes.includes(node),
      files: sortedUnique(listed.length > 0 ? listed.map(({ other }) => index.paths[other]!) : declaring),
      owners: sortedUnique([...new Set(users.map(ownersOf))].flat()),
      directDependents: users.filter((user) => user !== node).length,
    };
  };
  return pageOf(through, request, describe, atlas.snapshot.id);
}
