import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { OwnerRule } from '@/lib/api/targets';
import { ownersOfRules } from '@/lib/ownership/matcher';
import type { Evidence } from '@/lib/ownership/target-owners';
import { RequestError } from '@/lib/runtime/errors';
import { normalisePath } from '@/lib/text/paths';
import { SnapshotData } from './snapshot-data';

export function describeRule({ file, line, pattern, section, owners }: Evidence): OwnerRule {
  return { file, line, pattern, section: section ?? null, owners };
}

export function describeOwners(rules: Evidence[] = []): AnswerOf<'GET owners'> {
  return { owners: ownersOfRules(rules), rules: [...new Set(rules)].map(describeRule) };
}

export async function ownersOfPath(snapshotData: SnapshotData, path: string): Promise<AnswerOf<'GET owners'>> {
  return describeOwners((await snapshotData.ownership())?.matcher.match(normalisePath(path)));
}

export async function getOwners(request: RequestOf<'GET owners'>): Promise<AnswerOf<'GET owners'>> {
  const { path, label } = request;
  if ((path === undefined) === (label === undefined))
    throw new RequestError('bad_request', 'Give either "path" or "label".');
  const snapshotData = await SnapshotData.open(request);
  if (path !== undefined) return ownersOfPath(snapshotData, path);
  const node = snapshotData.nodeOf(label!);
  return describeOwners((await snapshotData.ownership())?.rulesOf(node));
}
