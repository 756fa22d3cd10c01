import type { AnswerOf } from '@/lib/api/contract';
import { groupBy, sortedUnique } from '@/lib/collections/collections';
import { titleOfEcosystem } from '@/lib/libraries/ecosystems';
import type { Caller } from '@/lib/model/roles';
import { countOf } from '@/lib/text/wording';
import { findId } from '../search';
import { listAllAdvisories, listAllLibraries } from './lists';

type Group = AnswerOf<'GET /search'>['groups'][number];

const MAX_FLAWS = 10_000;

/** The advisories and libraries of the home page's search. An advisory is listed once, with the first of its projects. */
export async function searchIndexed(
  q: string,
  limit: number,
  caller: Caller,
): Promise<{ groups: Group[]; pendingCount: number }> {
  const libraries = await listAllLibraries({ q, limit }, caller);
  const flaws = groupBy((await listAllAdvisories({ q, limit: MAX_FLAWS }, caller)).items, ({ ids }) => findId(ids, q));
  flaws.delete(undefined);
  const ofFlaws = [...flaws].slice(0, limit).map(([id, [first, ...others]]) => {
    const projectCount = sortedUnique([first!, ...others].map(({ project }) => project)).length;
    const detail = [first!.severity, first!.package ?? first!.unmatched, `in ${countOf(projectCount, 'project')}`];
    return { id: id!, title: id!, detail: detail.join(' · '), project: first!.project };
  });
  const ofLibraries = libraries.items.map(({ id, name, ecosystem, versions, directDependents, project }) => {
    const version = versions.length > 1 ? countOf(versions.length, 'version') : versions[0];
    const detail = [titleOfEcosystem(ecosystem), version ?? [], countOf(directDependents, 'direct dependent')];
    return { id, title: name, detail: detail.flat().join(' · '), project };
  });
  return {
    groups: [
      { type: 'advisory', total: flaws.size, items: ofFlaws },
      { type: 'library', total: libraries.total, items: ofLibraries },
    ],
    pendingCount: libraries.pendingCount,
  };
}
