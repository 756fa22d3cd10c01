import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { neighbourCount } from '@/lib/graph/adjacency';
import { libraryKey } from '@/lib/graph/libraries';
import { Atlas } from './atlas';
import { findLibrary, librariesOf } from './library-index';
import { pageOf } from './paging';
import { countReach } from './reach';

export async function listLibraries(request: RequestOf<'GET libraries'>): Promise<AnswerOf<'GET libraries'>> {
  const atlas = await Atlas.open(request);
  const fragment = libraryKey(request.q ?? '');
  const found = [...(await librariesOf(atlas))].filter(
    ([key, { summary }]) => key.includes(fragment) && (!request.several || summary.versions.length > 1),
  );
  return pageOf(found, request, ([, { summary }]) => summary, atlas.snapshot.id);
}

export async function getLibrary(request: RequestOf<'GET library'>): Promise<AnswerOf<'GET library'>> {
  const atlas = await Atlas.open(request);
  const { graph } = atlas;
  const { summary, members } = await findLibrary(atlas, request.name);
  const own = new Set(members);
  const isUser = (node: number): boolean => !own.has(node) && !graph.targets[node]!.generator;
  const summarise = await atlas.summariser();
  const mostUsedFirst = members.toSorted((a, b) => neighbourCount(graph.rdeps, b) - neighbourCount(graph.rdeps, a));
  const describe = (node: number): AnswerOf<'GET library'>['items'][number] => ({
    ...summarise(node),
    origin: graph.targets[node]!.origin,
    dependents: countReach(graph, 'rdeps', [node], isUser),
  });
  return {
    ...pageOf(mostUsedFirst, request, describe, atlas.snapshot.id),
    library: summary,
    dependents: countReach(graph, 'rdeps', members, isUser),
  };
}
