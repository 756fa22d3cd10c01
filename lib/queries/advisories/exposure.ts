/** Who reaches one flaw, and what they have to update. */
import { Exposure } from '@/lib/advisories/exposure';
import type { Flaw } from '@/lib/advisories/flaw';
import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { sortedUnique } from '@/lib/collections/collections';
import { filesOfTarget } from '@/lib/graph/file-index';
import { nodesWhere } from '@/lib/graph/target-graph';
import { chainTo } from '@/lib/provenance/why-installed';
import { RequestError } from '@/lib/runtime/errors';
import { findImage, imageRecordsOf } from '../images/open-image';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { hasId } from './advisories';
import { isRecipeFlaw } from './describe';
import { flawsOf } from './flaws';

type Request = RequestOf<'GET advisory/targets'>;

async function findFlaws(snapshotData: SnapshotData, { id, package: label }: Request): Promise<Flaw[]> {
  const found = (await flawsOf(snapshotData)).filter((flaw) => hasId(flaw, id) && flaw.label === (label ?? flaw.label));
  if (found.length > 0) return found;
  throw new RequestError(
    'not_found',
    `No report of this snapshot names "${id}"${label === undefined ? '' : ` for ${label}`}.`,
  );
}

export async function listExposedTargets(request: Request): Promise<AnswerOf<'GET advisory/targets'>> {
  const snapshotData = await SnapshotData.open(request);
  const flaws = await findFlaws(snapshotData, request);
  const nodes = flaws.flatMap((flaw) => flaw.nodes);
  const ownersOf = await snapshotData.ownersOf();
  const describe = (
    node: number,
    usage: ItemOf<'GET advisory/targets'>['usage'],
    chain: number[],
  ): ItemOf<'GET advisory/targets'> => ({
    label: snapshotData.labelOf(node),
    usage,
    owners: ownersOf(node),
    chain: chain.map((link) => snapshotData.labelOf(link)),
  });
  const chains = [...(await installedChains(snapshotData, nodes))].map(
    ([node, chain]) =>
      () =>
        describe(node, 'runtime', chain),
  );
  const exposure = flaws.some(isRecipeFlaw) ? undefined : new Exposure(snapshotData.graph, nodes);
  const users = [...(exposure?.users ?? [])].map(
    ([node, usage]) =>
      () =>
        describe(node, usage, exposure!.chainOf(node)),
  );
  return pageOf([...users, ...chains], request, (describeOne) => describeOne(), snapshotData.snapshot.id);
}

/** By installed package among these nodes or built by these recipes: why it is in the first image that has it. */
async function installedChains(snapshotData: SnapshotData, flawed: number[]): Promise<Map<number, number[]>> {
  const packages = nodesWhere(
    snapshotData.graph,
    ({ parent }, node) => flawed.includes(parent) || flawed.includes(node),
  );
  const chains = new Map<number, number[]>();
  for (const { name } of (await imageRecordsOf(snapshotData)).filter(({ installed }) => installed)) {
    const image = (await findImage(snapshotData, name))!;
    for (const node of packages) if (image.has(node) && !chains.has(node)) chains.set(node, chainTo(image, node).chain);
  }
  return chains;
}

export async function listUpdates(request: Request): Promise<AnswerOf<'GET advisory/updates'>> {
  const snapshotData = await SnapshotData.open(request);
  const { targets } = snapshotData.graph;
  const flaws = await findFlaws(snapshotData, request);
  const nodes = flaws.flatMap((flaw) => flaw.nodes);
  const ownersOf = await snapshotData.ownersOf();
  const index = await snapshotData.files();
  const through = flaws.some(isRecipeFlaw)
    ? nodes.map((recipe): [number, number[]] => [recipe, [recipe]])
    : [...new Exposure(snapshotData.graph, nodes).through].sort(([, a], [, b]) => b.length - a.length);
  const describe = ([node, users]: [number, number[]]): ItemOf<'GET advisory/updates'> => {
    // Pants declares a requirement once: as a target, or in its generator's file. Elsewhere each user's manifest does.
    const { system, parent } = targets[node]!;
    const listed = system === 'pants' && parent >= 0 ? filesOfTarget(index, parent, 'source') : [];
    const declaring = (system === 'pants' ? [node] : users).flatMap((one) => targets[one]!.definedIn ?? []);
    return {
      label: snapshotData.labelOf(node),
      isFlawed: nodes.includes(node),
      files: sortedUnique(listed.length > 0 ? listed.map(({ other }) => index.paths[other]!) : declaring),
      owners: sortedUnique([...new Set(users.map(ownersOf))].flat()),
      directDependents: users.filter((user) => user !== node).length,
    };
  };
  return pageOf(through, request, describe, snapshotData.snapshot.id);
}
