import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { FileItem, Producer } from '@/lib/api/files';
import { filesOfTarget, findFile, matchFiles, targetsOfFile } from '@/lib/graph/file-index';
import { compileQuery } from '@/lib/graph/text-search';
import { UNKNOWN_KIND } from '@/lib/model/graph-records';
import { loadOutputsNamed, searchRecentOutputs, type BuiltFile } from '@/lib/store/read/build-outputs';
import { compileGlob, isGlob, longestPlainRun } from '@/lib/text/glob';
import { matchInLayers } from '../images/layer-files';
import { pageOf } from '../paging';
import { projectIdOf } from '../projects';
import { SnapshotData } from '../snapshot-data';
import { Catalogue } from './catalogue';

export async function openCatalogue(
  request: Parameters<typeof SnapshotData.open>[0] & { image?: string | undefined },
): Promise<Catalogue | undefined> {
  const snapshotData = await SnapshotData.openIfAny(request);
  return snapshotData && Catalogue.of(snapshotData, request.image);
}

export function producerOfBuiltFile({ path, label, sizeBytes }: BuiltFile): Producer[] {
  const unknown = { package: null, kind: UNKNOWN_KIND, version: null, origin: null, definedIn: null, installed: null };
  return label === null ? [] : [{ path, label, sizeBytes, ...unknown }];
}

export async function listFiles(request: RequestOf<'GET files'>): Promise<AnswerOf<'GET files'>> {
  const catalogue = await openCatalogue(request);
  const { q, label, role, how } = request;
  const known = catalogue ? filterPaths(catalogue, request) : [];
  const looksInBuilds =
    (q !== undefined || !catalogue) && label === undefined && role !== 'source' && (how ?? 'produced') === 'produced';
  const built = looksInBuilds ? await searchBuilds(await projectIdOf(request.project), q ?? '') : [];
  const onlyBuilt = built.filter(({ path }) => !catalogue || findFile(catalogue.files, path) < 0);
  const describe = (found: string | BuiltFile): FileItem =>
    typeof found === 'string'
      ? catalogue!.describe(found)
      : {
          path: found.path,
          how: 'produced',
          producers: found.label === null ? [] : [found.label],
          sizeBytes: found.sizeBytes,
        };
  return pageOf(
    onlyBuilt.length > 0 ? [...known, ...onlyBuilt] : known,
    request,
    describe,
    catalogue?.snapshotData.snapshot.id,
  );
}

function filterPaths(catalogue: Catalogue, { q, label, role, how }: RequestOf<'GET files'>): string[] {
  const { snapshotData, files } = catalogue;
  let paths = q === undefined ? catalogue.paths : catalogue.search(q).best;
  if (label !== undefined) {
    const node = snapshotData.nodeOf(label);
    const roles = role ? [role] : (['source', 'output'] as const);
    const own = new Set(roles.flatMap((one) => filesOfTarget(files, node, one)).map(({ other }) => files.paths[other]));
    const { image } = catalogue;
    const isOfLayer = image?.record.container?.layers.map(
      (layer) => role !== 'source' && image.nodeOf(layer.label) === node,
    );
    paths = paths.filter((path) => own.has(path) || isOfLayer?.[image!.entries.get(path)?.layer ?? -1]);
  } else if (role) paths = paths.filter((path) => (catalogue.locate(path).how === 'source') === (role === 'source'));
  return how ? paths.filter((path) => catalogue.locate(path).how === how) : paths;
}

async function searchBuilds(projectId: number, query: string): Promise<BuiltFile[]> {
  const matches = compileQuery(query);
  const built = await searchRecentOutputs(projectId, longestPlainRun(query.trim().split(/\s+/)[0]!));
  return built.filter(({ path }) => matches(path.toLowerCase()));
}

export async function listProducers(request: RequestOf<'GET producers'>): Promise<AnswerOf<'GET producers'>> {
  const { path } = request;
  const catalogue = await openCatalogue(request);
  const inGraph = catalogue ? matchProducers(catalogue, path) : [];
  const producers = inGraph.length > 0 ? inGraph : await producersInBuilds(await projectIdOf(request.project), path);
  return pageOf(producers, request, (producer) => producer, catalogue?.snapshotData.snapshot.id);
}

function matchProducers(catalogue: Catalogue, pattern: string): Producer[] {
  const { image, files } = catalogue;
  const paths = matchFiles(files, pattern).map((file) => files.paths[file]!);
  const producersOf = (path: string): Producer[] => catalogue.producersOf(path);
  if (!image?.record.container) return paths.flatMap(producersOf);
  return [...paths.filter((path) => !path.startsWith('/')).flatMap(producersOf), ...matchInLayers(image, pattern)];
}

/** For files that only a build's own report names. The newest report of each wins. */
async function producersInBuilds(projectId: number, pattern: string): Promise<Producer[]> {
  const exact = (await loadOutputsNamed(projectId, pattern)).filter(({ path }) => path === pattern);
  if (exact.length > 0 || !isGlob(pattern))
    return exact.filter(({ build }) => build === exact[0]!.build).flatMap(producerOfBuiltFile);
  const fits = compileGlob(pattern);
  return (await searchRecentOutputs(projectId, longestPlainRun(pattern)))
    .filter(({ path }) => fits(path))
    .flatMap(producerOfBuiltFile);
}

export async function listConsumers(request: RequestOf<'GET consumers'>): Promise<AnswerOf<'GET consumers'>> {
  const snapshotData = await SnapshotData.open(request);
  const files = await snapshotData.files();
  const nodes = targetsOfFile(files, findFile(files, request.path), 'source').map(({ other }) => other);
  return pageOf(nodes, request, await snapshotData.summariser(), snapshotData.snapshot.id);
}
