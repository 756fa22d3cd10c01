import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { groupBy } from '@/lib/collections/collections';
import { findTarget } from '@/lib/graph/find-target';
import { nodesWhere } from '@/lib/graph/target-graph';
import { compileQuery, searchTexts } from '@/lib/graph/text-search';
import { looseName, titleOfEcosystem } from '@/lib/libraries/ecosystems';
import { countOf, shortCommit } from '@/lib/text/wording';
import { flawsOf } from './advisories/flaws';
import { listBuilds } from './builds/builds';
import { facetsOf } from './facets';
import { Catalogue } from './files/catalogue';
import { librariesOf } from './library-index';
import { SnapshotData } from './snapshot-data';

type Group = AnswerOf<'GET search'>['groups'][number];

/** Beside targets and files, the other groups get only a few rows each. */
const MINOR_GROUP_ROWS = 4;
/** Anything shorter is a part of too many ids by chance. */
const MIN_ID_LENGTH = 4;

export async function search(request: RequestOf<'GET search'>): Promise<AnswerOf<'GET search'>> {
  const { q, limit } = request;
  const few = Math.min(limit, MINOR_GROUP_ROWS);
  const snapshotData = await SnapshotData.openIfAny(request);
  const groups = await Promise.all([
    ...(snapshotData
      ? [
          advisories(snapshotData, q, few),
          libraries(snapshotData, q, few),
          targets(snapshotData, q, limit),
          files(snapshotData, q, limit),
          owners(snapshotData, q, few),
        ]
      : []),
    builds(request.project, q, few),
  ]);
  return { groups: groups.filter(({ total }) => total > 0) };
}

/** By id only: a library's name finds the library, whose page has its flaws. */
export function findId(ids: string[], query: string): string | undefined {
  const wanted = query.trim().toLowerCase();
  return wanted.length < MIN_ID_LENGTH ? undefined : ids.find((id) => id.toLowerCase().includes(wanted));
}

async function advisories(snapshotData: SnapshotData, query: string, limit: number): Promise<Group> {
  const found = groupBy(await flawsOf(snapshotData), ({ ids }) => findId(ids, query));
  found.delete(undefined);
  const items = [...found].slice(0, limit).map(([id, flaws]) => ({
    id: id!,
    title: id!,
    detail: [flaws[0]!.severity, ...flaws.map(({ label }) => label)].join(' · '),
  }));
  return { type: 'advisory', total: found.size, items };
}

async function libraries(snapshotData: SnapshotData, query: string, limit: number): Promise<Group> {
  const { all } = await librariesOf(snapshotData);
  const names = await snapshotData.derive('library-names', () => all.map(({ fullName }) => looseName(fullName)));
  const { total, best } = searchTexts(names, looseName(query), () => 0, limit);
  const items = best.map((at) => {
    const { id, name, ecosystem, versions, directDependents } = all[at]!.summary;
    const version = versions.length > 1 ? countOf(versions.length, 'version') : versions[0];
    const facts = [id === name ? [] : titleOfEcosystem(ecosystem), version ?? []].flat();
    return { id, title: name, detail: [...facts, countOf(directDependents, 'direct dependent')].join(' · ') };
  });
  return { type: 'library', total, items };
}

async function targets(snapshotData: SnapshotData, query: string, limit: number): Promise<Group> {
  const { graph, lowerLabels } = snapshotData;
  const { offsets } = graph.rdeps;
  const matches = compileQuery(query);
  const isAliasMatch = (alias: string): boolean => matches(alias.toLowerCase());
  const aliased = await snapshotData.derive('aliased', () => nodesWhere(graph, ({ aliases }) => aliases.length > 0));
  const byAlias = aliased.filter((node) => graph.targets[node]!.aliases.some(isAliasMatch));
  const exact = [findTarget(graph, query, aliased)].filter((node) => node >= 0);
  const { total, best } = searchTexts(lowerLabels, query, (node) => offsets[node + 1]! - offsets[node]!, limit);
  const items = [...new Set([...exact, ...best, ...byAlias])].slice(0, limit).map((node) => {
    const { label, kind, aliases } = graph.targets[node]!;
    const alias = aliases.find(isAliasMatch);
    return { id: label, title: label, detail: alias === undefined ? kind : `${kind} · also ${alias}` };
  });
  const others = new Set([...exact, ...byAlias].filter((node) => !matches(lowerLabels[node]!)));
  return { type: 'target', total: total + others.size, items };
}

async function files(snapshotData: SnapshotData, query: string, limit: number): Promise<Group> {
  const catalogue = await Catalogue.of(snapshotData, undefined);
  const { total, best } = catalogue.search(query, limit);
  const items = best.map((path) => {
    const { how, producers } = catalogue.describe(path);
    return { id: path, title: path, detail: producers.length > 0 ? `made by ${producers.join(', ')}` : how };
  });
  return { type: 'file', total, items };
}

async function owners(snapshotData: SnapshotData, query: string, limit: number): Promise<Group> {
  const matches = compileQuery(query);
  const found = (await facetsOf(snapshotData)).owners.filter(({ value }) => matches(value.toLowerCase()));
  const items = found
    .slice(0, limit)
    .map(({ value, count }) => ({ id: value, title: value, detail: countOf(count, 'target') }));
  return { type: 'owner', total: found.length, items };
}

async function builds(project: string, q: string, limit: number): Promise<Group> {
  const { total, items } = await listBuilds({ project, q: q.trim(), limit });
  const described = items.map(({ id, command, system, outcome, branch, commit }) => ({
    id,
    title: command ?? `${system} build`,
    detail: [outcome, branch ?? [], commit === null ? [] : shortCommit(commit)].flat().join(' · '),
  }));
  return { type: 'build', total, items: described };
}
