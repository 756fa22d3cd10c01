import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { OwnerRule } from '@/lib/api/targets';
import { Refusal } from '@/lib/model/errors';
import { normalisePath } from '@/lib/model/paths';
import { ownersOfRules } from '@/lib/ownership/matcher';
import type { Evidence } from '@/lib/ownership/target-owners';
import { Atlas } from './atlas';

export function describeRule({ file, line, pattern, section, owners }: Evidence): OwnerRule {
  return { file, line, pattern, section: section ?? null, owners };
}

export function describeOwners(rules: Evidence[] = []): AnswerOf<'GET owners'> {
  return { owners: ownersOfRules(rules), rules: [...new Set(rules)].map(describeRule) };
}

export async function ownersOfPath(atlas: Atlas, path: string): Promise<AnswerOf<'GET owners'>> {
  return describeOwners((await atlas.ownership())?.matcher.match(normalisePath(path)));
}

export async function getOwners(request: RequestOf<'GET owners'>): Promise<AnswerOf<'GET owners'>> {
  const { path, label } = request;
  if ((path === undefined) === (label === undefined))
    throw new Refusal('bad_request', 'Give either "path" or "label".');
  const atlas = await Atlas.open(request);
  if (path !== undefined) return ownersOfPath(atlas, path);
  const node = atlas.nodeOf(label!);
  return describeOwners((await atlas.ownership())?.rulesOf(node));
}
