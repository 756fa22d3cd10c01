import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { findTarget } from '@/lib/graph/find-target';
import { libraryKey } from '@/lib/graph/libraries';
import { nodesWhere } from '@/lib/graph/target-graph';
import { compileQuery, searchTexts } from '@/lib/graph/text-search';
import { countOf, shortCommit } from '@/lib/model/wording';
import { Atlas } from './atlas';
import { listBuilds } from './builds/builds';
import { facetsOf } from './facets';
import { Catalogue } from './files/catalogue';
import { librariesOf } from './library-index';

type Group = AnswerOf<'GET search'>['groups'][number];

/** Beside targets and files, the other groups get only a few rows each. */
const MINOR_GROUP_ROWS = 4;

export async function search(request: RequestOf<'GET search'>): Promise<AnswerOf<'GET search'>> {
  const { q, limit } = request;
  const few = Math.min(limit, MINOR_GROUP_ROWS);
  const atlas = await Atlas.openIfAny(request);
  const groups = await Promise.all([
    ...(atlas
      ? [libraries(atlas, q, few), targets(atlas, q, limit), files(atlas, q, limit), owners(atlas, q, few)]
      : []),
    builds(request.project, q, few),
  ]);
  return { groups: groups.filter(({ total }) => total > 0) };
}

function toGroup<Found>(
  type: Group['type'],
  found: Found[],
  limit: number,
  describe: (found: Found) => Group['items'][number],
): Group {
  return { type, total: found.length, items: found.slice(0, limit).map(describe) };
}

async function libraries(atlas: Atlas, query: string, limit: number): Promise<Group> {
  const all = await librariesOf(atlas);
  const keys = [...all.keys()];
  return toGroup(
    'library',
    searchTexts(keys, libraryKey(query), () => 0),
    limit,
    (at) => {
      const { name, versions, directDependents } = all.get(keys[at]!)!.summary;
      const version = versions.length > 1 ? countOf(versions.length, 'version') : versions[0];
      return {
        id: name,
        title: name,
        detail: [version ?? [], countOf(directDependents, 'direct dependent')].flat().join(' · '),
      };
    },
  );
}

function targets(atlas: Atlas, query: string, limit: number): Promise<Group> {
  const { graph } = atlas;
  const { offsets } = graph.rdeps;
  const matches = compileQuery(query);
  const isAliasMatch = (alias: string): boolean => matches(alias.toLowerCase());
  const found = new Set([
    findTarget(graph, query),
    ...searchTexts(atlas.lowerLabels, query, (node) => offsets[node + 1]! - offsets[node]!),
    ...nodesWhere(graph, ({ aliases }) => aliases.some(isAliasMatch)),
  ]);
  found.delete(-1);
  return Promise.resolve(
    toGroup('target', [...found], limit, (node) => {
      const { label, kind, aliases } = graph.targets[node]!;
      const alias = aliases.find(isAliasMatch);
      return { id: label, title: label, detail: alias === undefined ? kind : `${kind} · also ${alias}` };
    }),
  );
}

async function files(atlas: Atlas, query: string, limit: number): Promise<Group> {
  const catalogue = await Catalogue.of(atlas, undefined);
  return toGroup('file', catalogue.search(query), limit, (path) => {
    const { how, producers } = catalogue.describe(path);
    return { id: path, title: path, detail: producers.length > 0 ? `made by ${producers.join(', ')}` : how };
  });
}

async function owners(atlas: Atlas, query: string, limit: number): Promise<Group> {
  const matches = compileQuery(query);
  const found = (await facetsOf(atlas)).owners.filter(({ value }) => matches(value.toLowerCase()));
  return toGroup('owner', found, limit, ({ value, count }) => ({
    id: value,
    title: value,
    detail: countOf(count, 'target'),
  }));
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
