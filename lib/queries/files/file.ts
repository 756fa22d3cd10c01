import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Producer } from '@/lib/api/files';
import { linkToFile } from '@/lib/commits/repository-links';
import { spellingsOfLabel } from '@/lib/formats/bazel/repository-names';
import { findFile, targetsOfFile } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import { nodesWhere } from '@/lib/graph/target-graph';
import { nearestTexts } from '@/lib/graph/text-search';
import { sharedEnd } from '@/lib/provenance/match-path';
import { loadContents } from '@/lib/store/read/load-contents';
import { loadBuildsThatRan } from '@/lib/store/read/target-steps';
import { joinPath, normalisePath } from '@/lib/text/paths';
import { describeInLayers } from '../images/layers';
import { licenceOf } from '../images/packages';
import { describeOwners, ownersOfPath } from '../owners';
import { projectIdOf } from '../projects';
import { repositoryOf } from '../settings';
import { lowerCased, type SnapshotData } from '../snapshot-data';
import type { Catalogue } from './catalogue';
import { findAnyFile, type FoundFile } from './find-file';
import { openCatalogue } from './lists';

type File = AnswerOf<'GET file'>;

const NEAR_PATH_COUNT = 8;
const BUILD_COUNT = 5;

export async function getFile(request: RequestOf<'GET file'>): Promise<File> {
  const projectId = await projectIdOf(request.project);
  const catalogue = await openCatalogue(request);
  const found = await findAnyFile(projectId, catalogue, request.path);
  const { hops, built } = found;
  const resolvesTo = hops.at(-1)!;
  const image = catalogue?.image;
  const entry = image?.entries.get(hops[0]!);
  const container = catalogue ? await describeInLayers(catalogue.snapshotData, image, resolvesTo) : null;
  const notInstalled =
    (!container && catalogue?.producersOf(resolvesTo).filter(({ installed }) => installed === false)) || [];
  // The target that made the file is nearer to it than the one that made its layer or its image.
  const makers = container ? container.madeBy.filter(({ of }) => of === container.madeBy[0]!.of) : found.producers;
  // With neither a listing nor every package's files, any path may be on the device.
  const mayBeInImage = image && !image.record.hasListing && !image.knowsFiles && request.path.startsWith('/');
  const how = found.how === 'absent' && mayBeInImage && notInstalled.length === 0 ? 'unknown' : found.how;
  const described = await Promise.all(
    found.producers.map((producer) => describeProducer(catalogue?.snapshotData, producer)),
  );
  return {
    path: request.path,
    how,
    resolvesTo,
    hops,
    producers: described.map(({ producer }) => producer),
    notInstalled,
    image: image?.record.installed ? { name: image.record.name, hasListing: image.record.hasListing } : null,
    isFolder: entry?.type === 'folder',
    sizeBytes: found.producers[0]?.sizeBytes ?? entry?.sizeBytes ?? null,
    digest: (container && image!.entries.get(resolvesTo)?.digest) ?? described[0]?.digest ?? built[0]?.digest ?? null,
    builds: (await buildsOf(projectId, catalogue?.snapshotData, found)).map(({ build, listedAt }) => ({
      id: build,
      listedAt: listedAt.toISOString(),
    })),
    consumerCount: catalogue
      ? targetsOfFile(catalogue.files, findFile(catalogue.files, resolvesTo), 'source').length
      : 0,
    ...(await ownersOf(
      catalogue?.snapshotData,
      container ? { ...found, how: makers.length > 0 ? 'produced' : 'unknown' } : found,
      makers,
    )),
    ...(await inRepository(catalogue?.snapshotData, resolvesTo)),
    near: found.how === 'absent' ? nearPaths(catalogue, found, request.path) : [],
    container,
  };
}

async function inRepository(
  snapshotData: SnapshotData | undefined,
  given: string,
): Promise<Pick<File, 'inRepository' | 'url'>> {
  const path = normalisePath(given);
  if (!snapshotData || !(await snapshotData.repositoryFiles())(path)) return { inRepository: false, url: null };
  const { projectId, commit, folder } = snapshotData.snapshot;
  const repository = await repositoryOf(projectId);
  return {
    inRepository: true,
    url: repository && commit ? linkToFile(repository, commit, joinPath(folder, path)) : null,
  };
}

/** Adds what only the target's stored row holds. */
async function describeProducer(
  snapshotData: SnapshotData | undefined,
  given: Producer,
): Promise<{ producer: File['producers'][number]; digest: string | null }> {
  const target = snapshotData?.graph.targets[findExact(snapshotData.graph, given.package ?? given.label)];
  if (!snapshotData || !target) return { producer: { ...given, licence: null }, digest: null };
  const [content] = await loadContents(snapshotData.snapshot.projectId, [target.rowIds]);
  const fromGraph = given.package === null && {
    kind: target.kind,
    version: target.version,
    origin: target.origin,
    definedIn: target.definedIn,
  };
  const digest = content!.files.find(({ path }) => path === given.path)?.digest ?? null;
  return { producer: { ...given, ...fromGraph, licence: licenceOf(content!) }, digest };
}

/** The builds that reported the file; else those in which its maker, or one of the maker's tasks, ran. */
async function buildsOf(
  projectId: number,
  snapshotData: SnapshotData | undefined,
  { built, producers }: FoundFile,
): Promise<{ build: string; listedAt: Date }[]> {
  if (built.length > 0 || !snapshotData)
    return [...new Map(built.map((report) => [report.build, report])).values()].slice(0, BUILD_COUNT);
  const makers = new Set(producers.map(({ label }) => findExact(snapshotData.graph, label)));
  const nodes =
    makers.size === 0
      ? []
      : nodesWhere(
          snapshotData.graph,
          ({ parent, level }, node) => makers.has(node) || (level !== null && parent >= 0 && makers.has(parent)),
        );
  return loadBuildsThatRan(
    projectId,
    nodes.flatMap((node) => spellingsOfLabel(snapshotData.labelOf(node))),
    BUILD_COUNT,
  );
}

/**
 * No rule is meant for a file that is generated, and so is not in the repository: it belongs to whoever owns its maker.
 */
async function ownersOf(
  snapshotData: SnapshotData | undefined,
  { how, hops }: FoundFile,
  producers: { label: string }[],
): Promise<Pick<File, 'owners' | 'rules'>> {
  if (!snapshotData || how === 'unattributed' || how === 'unknown') return describeOwners();
  if (producers.length === 0) return ownersOfPath(snapshotData, hops[0]!);
  const ownership = await snapshotData.ownership();
  const makers = producers.map(({ label }) => findExact(snapshotData.graph, label)).filter((node) => node >= 0);
  return describeOwners(makers.flatMap((node) => ownership?.rulesOf(node) ?? []));
}

/** Files of the same name, those that share most of the path's end first; else paths that are spelled similarly. */
function nearPaths(catalogue: Catalogue | undefined, { namesakes, hops }: FoundFile, path: string): string[] {
  const others = namesakes.filter((other) => other !== hops[0]);
  if (namesakes.length > 0 || !catalogue)
    return others.sort((a, b) => sharedEnd(b, path) - sharedEnd(a, path)).slice(0, NEAR_PATH_COUNT);
  return nearestTexts(lowerCased(catalogue.paths, String), path, NEAR_PATH_COUNT).map((at) => catalogue.paths[at]!);
}
