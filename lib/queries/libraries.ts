import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Library } from '@/lib/api/libraries';
import { neighbourCount } from '@/lib/graph/adjacency';
import { looseName } from '@/lib/libraries/ecosystems';
import { versionsInUse } from '@/lib/libraries/library-index';
import { parseRange } from '@/lib/libraries/ranges';
import { isExactVersion } from '@/lib/libraries/versions';
import { RequestError } from '@/lib/runtime/errors';
import { findLibraries, librariesOf } from './library-index';
import { pageOf } from './paging';
import { countReach } from './reach';
import { SnapshotData } from './snapshot-data';

type Versioned = Pick<Library, 'ecosystem' | 'versions' | 'superseded'>;

/**
 * Returns a library's versions in the range: none where its version is not known, and undefined where it is outside.
 */
export function compileRange(text: string): (library: Versioned) => string[] | undefined {
  const holds = parseRange(text);
  if (!holds)
    throw new RequestError(
      'bad_request',
      `"${text}" is not a version range. Use a form like "<2.17" or ">=2.0 <2.17".`,
    );
  return (library) => {
    const versions = versionsInUse(library);
    const inside = versions.filter((version) => isExactVersion(version) && holds(library.ecosystem, version));
    return inside.length > 0 || versions.length === 0 || !versions.every(isExactVersion) ? inside : undefined;
  };
}

export async function listLibraries(request: RequestOf<'GET libraries'>): Promise<AnswerOf<'GET libraries'>> {
  const inRange = request.range ? compileRange(request.range) : undefined;
  const snapshotData = await SnapshotData.open(request);
  const fragment = looseName(request.q ?? '');
  const found = (await librariesOf(snapshotData)).all.filter(
    ({ summary, fullName }) =>
      [summary.name, fullName].some((name) => looseName(name).includes(fragment)) &&
      (!request.several || versionsInUse(summary).length > 1) &&
      (!inRange || inRange(summary)),
  );
  return pageOf(found, request, ({ summary }) => summary, snapshotData.snapshot.id);
}

export async function getLibrary(request: RequestOf<'GET library'>): Promise<AnswerOf<'GET library'>> {
  const snapshotData = await SnapshotData.open(request);
  const { graph } = snapshotData;
  const found = await findLibraries(snapshotData, request.name);
  const { summary, members } = (await librariesOf(snapshotData)).unite(found);
  const own = new Set(members);
  const isUser = (node: number): boolean => !own.has(node) && !graph.targets[node]!.generator;
  const summarise = await snapshotData.summariser();
  const mostUsedFirst = members.toSorted((a, b) => neighbourCount(graph.rdeps, b) - neighbourCount(graph.rdeps, a));
  const describe = (node: number): AnswerOf<'GET library'>['items'][number] => ({
    ...summarise(node),
    origin: graph.targets[node]!.origin,
    dependents: countReach(graph, 'rdeps', [node], isUser),
  });
  return {
    ...pageOf(mostUsedFirst, request, describe, snapshotData.snapshot.id),
    library: summary,
    dependents: countReach(graph, 'rdeps', members, isUser),
    namesakes: found.length > 1 ? found.map((library) => library.summary) : [],
  };
}
