import { compileGlob, isGlob } from '@/lib/text/glob';
import { normalisePath } from '@/lib/text/paths';
import { forEachLink, type Adjacency } from './adjacency';
import { indexInSorted } from './sorted-search';

export type FileRole = 'source' | 'output';

/** A file is an index into `paths`, which are sorted. The value of a link is an index into the entry arrays. */
export interface FileIndex {
  paths: string[];
  filesOfTarget: Adjacency;
  targetsOfFile: Adjacency;
  fileOfDigest: Map<string, number>;
  entryIsOutput: Uint8Array;
  /** -1 if the size is not known. */
  entrySizes: Float64Array;
}

export interface FileLink {
  /** The target, or the file: whichever was not the lookup key. */
  other: number;
  sizeBytes: number | null;
}

export function targetsOfFile(index: FileIndex, file: number, role: FileRole): FileLink[] {
  return file < 0 ? [] : linksOf(index, index.targetsOfFile, file, role);
}

export function filesOfTarget(index: FileIndex, node: number, role: FileRole): FileLink[] {
  return linksOf(index, index.filesOfTarget, node, role);
}

function linksOf(index: FileIndex, adjacency: Adjacency, from: number, role: FileRole): FileLink[] {
  const links: FileLink[] = [];
  forEachLink(adjacency, from, (other, entry) => {
    const size = index.entrySizes[entry]!;
    if (index.entryIsOutput[entry] === Number(role === 'output'))
      links.push({ other, sizeBytes: size < 0 ? null : size });
  });
  return links;
}

/** -1 if there is none. `./a/b` and `a\b` are `a/b`. */
export function findFile({ paths }: FileIndex, path: string): number {
  const exact = indexInSorted(paths, path, String);
  return exact >= 0 ? exact : indexInSorted(paths, normalisePath(path), String);
}

/** The exact path first, since real names hold brackets; else every path that the pattern matches. */
export function matchFiles(index: FileIndex, pattern: string): number[] {
  const exact = findFile(index, pattern);
  if (exact >= 0 || !isGlob(pattern)) return exact >= 0 ? [exact] : [];
  const fits = compileGlob(pattern);
  const files: number[] = [];
  index.paths.forEach((path, file) => fits(path) && files.push(file));
  return files;
}
