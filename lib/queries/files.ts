import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Producer } from '@/lib/api/files';
import { filesOfTarget, findFile, matchFiles, targetsOfFile, type FileIndex } from '@/lib/graph/file-index';
import { nearestTexts, searchTexts } from '@/lib/graph/text-search';
import { compileGlob, isGlob, longestPlainRun } from '@/lib/model/glob';
import { PACKAGE_KIND, UNKNOWN_KIND } from '@/lib/model/graph-records';
import { baseNameOf } from '@/lib/model/paths';
import { loadOutputsNamed, searchRecentOutputs } from '@/lib/store/read/build-outputs';
import { Atlas, lowerCased } from './atlas';
import { describeOwners, ownersOfPath } from './owners';
import { pageOf } from './paging';
import { projectIdOf } from './projects';

const NEAR_PATH_COUNT = 8;

function producersOf({ graph }: Atlas, files: FileIndex, file: number): Producer[] {
  return targetsOfFile(files, file, 'output').map(({ other, sizeBytes }) => {
    const direct = graph.targets[other]!;
    const maker = direct.kind === PACKAGE_KIND ? (graph.targets[direct.parent] ?? direct) : direct;
    const { label, kind, version, definedIn } = maker;
    return {
      path: files.paths[file]!,
      label,
      package: maker === direct ? null : direct.label,
      kind,
      version,
      definedIn,
      sizeBytes,
    };
  });
}

/** Best match first; among equals the shorter path, which is more likely the one that was meant. */
export function searchFiles(files: FileIndex, query: string): number[] {
  return searchTexts(lowerCased(files.paths, String), query, (file) => -files.paths[file]!.length);
}

export function describeFile(atlas: Atlas, files: FileIndex, file: number): AnswerOf<'GET files'>['items'][number] {
  const producers = producersOf(atlas, files, file);
  return {
    path: files.paths[file]!,
    how: producers.length > 0 ? 'produced' : 'source',
    producers: [...new Set(producers.map(({ label }) => label))],
    sizeBytes: producers[0]?.sizeBytes ?? null,
  };
}

export async function listFiles(request: RequestOf<'GET files'>): Promise<AnswerOf<'GET files'>> {
  const atlas = await Atlas.open(request);
  const files = await atlas.files();
  const { q, label, role } = request;
  let found = q === undefined ? Array.from(files.paths.keys()) : searchFiles(files, q);
  if (label !== undefined) {
    const node = atlas.nodeOf(label);
    const roles = role ? [role] : (['source', 'output'] as const);
    const own = new Set(roles.flatMap((one) => filesOfTarget(files, node, one)).map(({ other }) => other));
    found = found.filter((file) => own.has(file));
  } else if (role)
    found = found.filter((file) => targetsOfFile(files, file, 'output').length > 0 === (role === 'output'));
  return pageOf(found, request, (file) => describeFile(atlas, files, file), atlas.snapshot.id);
}

export async function getFile(request: RequestOf<'GET file'>): Promise<AnswerOf<'GET file'>> {
  const atlas = await Atlas.open(request);
  const files = await atlas.files();
  const file = findFile(files, request.path);
  const path = files.paths[file] ?? request.path;
  const producers = producersOf(atlas, files, file);
  // No rule is meant for a file that is made, and so not in the repository: it belongs to whoever owns its maker.
  const ownership = await atlas.ownership();
  const makers = targetsOfFile(files, file, 'output').map(({ other }) => other);
  const owners =
    makers.length > 0
      ? describeOwners(makers.flatMap((node) => ownership?.rulesOf(node) ?? []))
      : await ownersOfPath(atlas, path);
  return {
    path,
    how: file < 0 ? 'absent' : producers.length > 0 ? 'produced' : 'source',
    resolvesTo: path,
    producers,
    consumerCount: targetsOfFile(files, file, 'source').length,
    ...owners,
    near: file < 0 ? nearPaths(files, path) : [],
  };
}

/** Files of the same name, those that share most of the path's end first; else paths that are spelled much alike. */
function nearPaths(files: FileIndex, path: string): string[] {
  const name = baseNameOf(path);
  const sharedEnd = (other: string): number => {
    let length = 0;
    while (length < other.length && other.at(-1 - length) === path.at(-1 - length)) length++;
    return length;
  };
  const namesakes = files.paths.filter((other) => other.endsWith(name) && baseNameOf(other) === name);
  if (namesakes.length > 0) return namesakes.sort((a, b) => sharedEnd(b) - sharedEnd(a)).slice(0, NEAR_PATH_COUNT);
  return nearestTexts(lowerCased(files.paths, String), path, NEAR_PATH_COUNT).map((file) => files.paths[file]!);
}

export async function listProducers(request: RequestOf<'GET producers'>): Promise<AnswerOf<'GET producers'>> {
  const { path } = request;
  const atlas = await Atlas.openIfAny(request);
  const files = await atlas?.files();
  const inGraph = atlas && files ? matchFiles(files, path).flatMap((file) => producersOf(atlas, files, file)) : [];
  const producers = inGraph.length > 0 ? inGraph : await producersInBuilds(await projectIdOf(request.project), path);
  return pageOf(producers, request, (producer) => producer, atlas?.snapshot.id);
}

/** For files that only a build's own report names. The newest report of each stands. */
async function producersInBuilds(projectId: number, pattern: string): Promise<Producer[]> {
  let built = (await loadOutputsNamed(projectId, pattern)).filter(({ path }) => path === pattern);
  built = built.filter(({ build }) => build === built[0]!.build);
  if (built.length === 0 && isGlob(pattern)) {
    const fits = compileGlob(pattern);
    built = (await searchRecentOutputs(projectId, longestPlainRun(pattern))).filter(({ path }) => fits(path));
  }
  return built.flatMap(({ path, label, sizeBytes }) =>
    label === null ? [] : { path, label, package: null, kind: UNKNOWN_KIND, version: null, definedIn: null, sizeBytes },
  );
}

export async function listConsumers(request: RequestOf<'GET consumers'>): Promise<AnswerOf<'GET consumers'>> {
  const atlas = await Atlas.open(request);
  const files = await atlas.files();
  const nodes = targetsOfFile(files, findFile(files, request.path), 'source').map(({ other }) => other);
  return pageOf(nodes, request, await atlas.summariser(), atlas.snapshot.id);
}
