import { findFile, targetsOfFile } from '@/lib/graph/file-index';
import { lowerBound } from '@/lib/graph/sorted-search';
import { LAYER_KIND } from '@/lib/model/image-records';
import { matchByEnd, withoutStagingFolder } from '@/lib/provenance/match-path';
import { loadOutputsNamed, searchRecentOutputs, type BuiltFile } from '@/lib/store/read/build-outputs';
import { baseNameOf, normalisePath } from '@/lib/text/paths';
import type { Catalogue } from './catalogue';
import { producerOfBuiltFile } from './lists';
import type { Located } from './located';

export interface FoundFile extends Located {
  /** The reports of builds that made it, newest first. */
  built: BuiltFile[];
  /** Known paths with the same base name. */
  namesakes: string[];
}

const DIGEST = /^(?:sha\d*:)?([0-9a-f]{32,128})$/i;

/**
 * Tries the path as it is, then as a digest, then by its end. A build's own report is used if the graph lacks the file.
 */
export async function findAnyFile(
  projectId: number,
  catalogue: Catalogue | undefined,
  given: string,
): Promise<FoundFile> {
  const path = await pathOfDigest(projectId, catalogue, given);
  const name = baseNameOf(normalisePath(path));
  const reports = await loadOutputsNamed(projectId, name);
  let located = catalogue?.locate(path) ?? { how: 'absent', hops: [path], producers: [] };
  const staged = withoutStagingFolder(path);
  if (located.how === 'absent' && catalogue?.image && staged !== normalisePath(path))
    located = catalogue.locate(staged);

  const isAbsent = located.how === 'absent';
  const inGraph =
    (isAbsent && catalogue?.paths.filter((other) => other.endsWith(name) && baseNameOf(other) === name)) || [];
  const namesakes = [
    ...inGraph.map((other) => ({
      path: other,
      isOutput: targetsOfFile(catalogue!.files, findFile(catalogue!.files, other), 'output').length > 0,
    })),
    ...reports.map((report) => ({ path: report.path, isOutput: true })),
  ];
  // A path in an image has been looked for there, and must not be answered with a longer one that ends like it.
  const match = isAbsent
    ? matchByEnd(
        path,
        namesakes.filter((other) => !catalogue?.image || !other.path.startsWith('/')),
        (top) => hasFolder(catalogue, top),
      )
    : undefined;
  if (match)
    located = inGraph.includes(match.path)
      ? catalogue!.locate(match.path)
      : { how: 'produced', hops: [match.path], producers: [] };

  const found = located.hops.at(-1)!;
  const built =
    located.how === 'produced' && located.producers[0]?.kind !== LAYER_KIND
      ? reports.filter((report) => report.path === found || report.path.endsWith(`/${found}`))
      : [];
  if (located.how === 'produced' && located.producers.length === 0) {
    located.producers = built.filter(({ build }) => build === built[0]!.build).flatMap(producerOfBuiltFile);
  }
  return { ...located, built, namesakes: [...new Set(namesakes.map((other) => other.path))] };
}

async function pathOfDigest(projectId: number, catalogue: Catalogue | undefined, given: string): Promise<string> {
  const digest = DIGEST.exec(given.trim())?.[1]!.toLowerCase();
  if (digest === undefined) return given;
  const inGraph =
    catalogue?.files.paths[catalogue.files.fileOfDigest.get(digest) ?? -1] ??
    catalogue?.image?.record.entries.find((entry) => entry.digest === digest)?.path;
  return (
    inGraph ?? (await searchRecentOutputs(projectId, digest)).find((report) => report.digest === digest)?.path ?? given
  );
}

/** Folders that hold only outputs, such as a tool's output root, are not the repository's own. */
function hasFolder(catalogue: Catalogue | undefined, name: string): boolean {
  const paths = catalogue?.files.paths ?? [];
  for (let file = lowerBound(paths, `${name}/`, String); paths[file]?.startsWith(`${name}/`); file++) {
    if (targetsOfFile(catalogue!.files, file, 'output').length === 0) return true;
  }
  return false;
}
