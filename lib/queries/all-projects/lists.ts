/** Libraries and flaws in all the projects that a caller may read. */
import { compareUrgency } from '@/lib/advisories/flaws';
import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { compareText } from '@/lib/collections/collections';
import { keyOfLibrary, looseName } from '@/lib/libraries/ecosystems';
import { parsePurl } from '@/lib/libraries/purl';
import type { Caller } from '@/lib/model/roles';
import { searchIndex, type Found, type ListName } from '@/lib/store/project-index';
import { passesFilters } from '../advisories/advisories';
import { compileRange } from '../libraries';
import { pageOf } from '../paging';
import { indexedProjects, type FlawEntry, type LibraryEntry } from './refresh-index';

export async function listAllLibraries(
  request: RequestOf<'GET /libraries'>,
  caller: Caller,
): Promise<AnswerOf<'GET /libraries'>> {
  const purl = parsePurl(request.q?.trim());
  const range = request.range || (purl?.version && `=${purl.version}`);
  const inRange = range ? compileRange(range) : undefined;
  const { projects, pendingCount } = await indexedProjects(caller);
  const fragment = looseName(purl?.name ?? request.q ?? '');
  const slugOf = ({ projectId }: Found<LibraryEntry>): string => projects.get(projectId)!.slug;
  // People know a Maven library by its artifact.
  const isExact = (name: string): number => Number(name === fragment || name.endsWith(`:${fragment}`));
  const found = (await searchIndex<LibraryEntry>([...projects.keys()], ['libraries'], fragment))
    .filter(({ read }) => (!purl || keyOfLibrary(read()) === keyOfLibrary(purl)) && (!inRange || inRange(read())))
    .sort((a, b) =>
      a.name === b.name
        ? compareText(slugOf(a), slugOf(b)) || compareText(a.read().id, b.read().id)
        : isExact(b.name) - isExact(a.name) || compareText(a.name, b.name),
    );
  const describe = (one: Found<LibraryEntry>): ItemOf<'GET /libraries'> => ({
    project: slugOf(one),
    ...one.read(),
    inRange: inRange?.(one.read()) ?? null,
  });
  return { ...pageOf(found, request, describe), projectCount: projects.size, pendingCount };
}

export async function listAllAdvisories(
  request: RequestOf<'GET /advisories'>,
  caller: Caller,
): Promise<AnswerOf<'GET /advisories'>> {
  const { projects, pendingCount } = await indexedProjects(caller);
  const isOnlyOpen = request.status?.every((status) => status === 'open');
  const lists: ListName[] = isOnlyOpen ? ['open flaws'] : ['open flaws', 'closed flaws'];
  const found = (await searchIndex<FlawEntry>([...projects.keys()], lists, looseName(request.q ?? '')))
    .map(({ projectId, read }) => ({ project: projects.get(projectId)!.slug, ...read() }))
    .filter((flaw) => passesFilters(request, flaw))
    .sort(
      (a, b) =>
        compareUrgency(a, b) ||
        compareText(a.id, b.id) ||
        compareText(a.project, b.project) ||
        compareText(a.package ?? a.unmatched!, b.package ?? b.unmatched!),
    );
  return {
    ...pageOf(found, request, (flaw) => flaw),
    projectCount: projects.size,
    unscanned: [...projects.values()].flatMap(({ slug, isScanned }) => (isScanned ? [] : slug)),
    pendingCount,
  };
}
