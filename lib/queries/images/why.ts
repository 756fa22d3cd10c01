import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Chain } from '@/lib/api/images';
import { edgeBehind } from '@/lib/graph/edge-behind';
import { findTarget } from '@/lib/graph/find-target';
import { edgesBetween, nodesWhere, type TargetGraph } from '@/lib/graph/target-graph';
import { nearestTexts } from '@/lib/graph/text-search';
import { PACKAGE_KIND } from '@/lib/model/graph-records';
import type { Image } from '@/lib/provenance/image';
import { whyBuilt } from '@/lib/provenance/why-built';
import { chainTo, leavingWith, RECOMMENDS, walkFromRequested } from '@/lib/provenance/why-installed';
import { RequestError } from '@/lib/runtime/errors';
import { SnapshotData } from '../snapshot-data';
import { findImage, requireImage } from './open-image';
import { packagesOf, sumOf } from './packages';

type WhyInstalled = AnswerOf<'GET why-installed'>;

/** Where two packages have both kinds of edge, the firm one is named. */
export function describeChain(graph: TargetGraph, nodes: number[]): Chain {
  return nodes.map((node, at) => {
    const types = at === 0 ? [] : edgesBetween(graph, nodes[at - 1]!, node).map(({ type }) => type);
    const edge = types.find((type) => type !== RECOMMENDS) ?? types[0] ?? null;
    return {
      label: graph.targets[node]!.label,
      edge,
      behind: at === 0 ? null : edgeBehind(graph, nodes[at - 1]!, node),
    };
  });
}

/** A recipe maps to its package of the same name if that is installed, else for the one nearest to a request. */
function packageOf(snapshotData: SnapshotData, image: Image, label: string): number {
  const { graph } = snapshotData;
  const node = snapshotData.nodeOf(label);
  if (graph.targets[node]!.kind === PACKAGE_KIND) return node;
  const { distance } = walkFromRequested(image);
  const namesake = findTarget(graph, `pkg:${graph.targets[node]!.label}`);
  const rankOf = (other: number): number =>
    image.has(other) ? (other === namesake ? -1 : distance[other]! >>> 0) : other === namesake ? 2 ** 40 : 2 ** 41;
  const [best] = nodesWhere(graph, ({ parent, kind }) => parent === node && kind === PACKAGE_KIND).sort(
    (a, b) => rankOf(a) - rankOf(b),
  );
  if (best === undefined)
    throw new RequestError('bad_request', `${label} is not a package and makes none, so it cannot be installed.`);
  return best;
}

export async function getWhyInstalled(request: RequestOf<'GET why-installed'>): Promise<WhyInstalled> {
  const snapshotData = await SnapshotData.open(request);
  const image = await requireImage(snapshotData, request.image);
  const { targets } = snapshotData.graph;
  const own =
    image.record.container &&
    image.installed.find((node) => [targets[node]!.library, ...targets[node]!.aliases].includes(request.of));
  if (own === undefined && findTarget(snapshotData.graph, request.of) < 0)
    return neverBuilt(snapshotData, image, request.of);
  const node = own ?? packageOf(snapshotData, image, request.of);
  const installed = image.has(node);
  const { chain, isOnlyRecommended } = chainTo(image, node);
  const packages = await packagesOf(snapshotData, image);
  const knowsLeaving = installed && (image.knowsDependencies || chain.length > 1);
  const leaving = knowsLeaving ? leavingWith(image, node).map((other) => packages.get(other)!) : [];
  const facts = {
    label: snapshotData.labelOf(node),
    image: image.record.name,
    installed,
    path: chain.length > 0 ? describeChain(snapshotData.graph, chain) : null,
    onlyRecommended: isOnlyRecommended,
    wantedBy: image
      .installedDependents(node)
      .map(({ node: other, type }) => ({ label: snapshotData.labelOf(other), edge: type })),
    leavesWith: knowsLeaving
      ? { packages: leaving.map(({ label }) => label), sizeBytes: sumOf(leaving.map(({ sizeBytes }) => sizeBytes)) }
      : null,
  };
  return { ...facts, reason: installed ? whyIn(image, facts) : whyOut(image, facts) };
}

/** An unknown name is an answer here, not a error: a package that was never built is not installed. */
function neverBuilt(snapshotData: SnapshotData, image: Image, label: string): WhyInstalled {
  const { record } = image;
  // A manifest or an SBOM lists only what is installed.
  const knowsBuilt =
    !record.container &&
    image.knowsFiles &&
    snapshotData.graph.targets.some(({ kind }, node) => kind === PACKAGE_KIND && !image.has(node));
  const verdict = knowsBuilt
    ? 'No package of this name was built.'
    : record.container
      ? ['The image has no package of this name.', ...record.container.notes].join(' ')
      : 'The image has no package of this name, and the inputs do not say whether one was built.';
  const near = nearestTexts(snapshotData.lowerLabels, label, 3).map((node) => snapshotData.labelOf(node));
  const reason = `${verdict}${near.length > 0 ? ` Did you mean ${near.join(', ')}?` : ''}`;
  return {
    label,
    image: record.name,
    installed: false,
    path: null,
    onlyRecommended: false,
    reason,
    wantedBy: [],
    leavesWith: null,
  };
}

function whyIn(image: Image, { path, onlyRecommended }: Omit<WhyInstalled, 'reason'>): string {
  const { record, knowsDependencies, graph } = image;
  const isAssumed = record.container?.assumed.some(
    (label) => graph.targets[image.nodeOf(label)]?.label === path?.[0]?.label,
  );
  const asked =
    record.requested && !isAssumed
      ? `${record.requestedBy ?? 'the image'} asks for`
      : 'nothing else needs, so the image must ask for';
  if (!path && !knowsDependencies)
    return 'It is installed, but the inputs do not give the dependencies of every package, so they cannot say why. Import pkgdata or buildhistory with them.';
  if (!path)
    return `It is installed, but no chain from a requested package leads to it. ${record.container ? 'What needed it may have been removed.' : 'An image feature may have added it.'}`;
  if (path.length === 1) return `It is a package that ${asked}.`;
  return `It is ${onlyRecommended ? 'there only through a recommendation, starting from' : 'needed by'} ${path[0]!.label}, which ${asked}.`;
}

function whyOut({ record }: Image, { label, wantedBy }: Omit<WhyInstalled, 'reason'>): string {
  const recommender = wantedBy.find(({ edge }) => edge === RECOMMENDS)?.label;
  if (record.container) return 'Another image has it.';
  if (record.excluded?.includes(label))
    return `The image's settings exclude it${recommender ? `, although ${recommender} recommends it` : ''}.`;
  if (recommender)
    return `${recommender} recommends it, but the image did not take it. Recommendations may be turned off or excluded.`;
  if (wantedBy[0]) return `${wantedBy[0].label} could use it, but another package meets that need.`;
  return 'It was built, but nothing in the image asks for it, needs it or recommends it.';
}

export async function getWhyBuilt(request: RequestOf<'GET why-built'>): Promise<AnswerOf<'GET why-built'>> {
  const snapshotData = await SnapshotData.open(request);
  const { targets } = snapshotData.graph;
  const asked = snapshotData.nodeOf(request.of);
  const { level, parent } = targets[asked]!;
  const installed = (await findImage(snapshotData, request.image))?.installed ?? [];
  const packageOfRecipe = new Map(installed.toReversed().map((node) => [targets[node]!.parent, node]));
  const nodes = whyBuilt(snapshotData.graph, level !== null && parent >= 0 ? parent : asked, (node) =>
    packageOfRecipe.has(node),
  );
  return {
    path: describeChain(snapshotData.graph, nodes),
    package: targets[packageOfRecipe.get(nodes[0]!) ?? -1]?.label ?? null,
  };
}
