/**
 * Which parts a snapshot is made of: those imported for its commit, and those carried over from the previous snapshot.
 */
import type { CarriedPart } from '@/lib/model/carried-parts';

export interface PartSummary {
  id: number;
  name: string;
  shard: string | null;
  /** Null for a part that holds no graph. */
  system: string | null;
  ownLabels: string[];
  /** Null for what an earlier release stored. */
  importId: string | null;
}

export interface EarlierSnapshot {
  id: string;
  commit: string | null;
  parts: PartSummary[];
  carried: CarriedPart[];
}

export interface CarryOver {
  parts: PartSummary[];
  carried: CarriedPart[];
  /** Parts that the previous snapshot had and this one lacks. */
  dropped: PartSummary[];
}

/** A job that has sent nothing for this long is assumed to be removed. */
export const CARRY_DAYS = 14;
const DAY_MS = 24 * 60 * 60 * 1000;
const TRACKED_FILES = 'tracked-files';
/** These parts are valid for one commit only. */
const NEVER_CARRIED = [TRACKED_FILES, 'scan-report'];
const SETTINGS = ['owners', 'rules'];

/** Owners, rules, tracked files and a scan's report are the whole repository's, and have no shards. */
export function isExport({ name }: { name: string }): boolean {
  return !NEVER_CARRIED.includes(name) && !SETTINGS.includes(name);
}

export function hasGraph(parts: readonly PartSummary[]): boolean {
  return parts.some(({ system }) => system !== null);
}

export function titleOf({ name, shard, ownLabels }: PartSummary): string {
  const detail = shard ?? ownLabels[0];
  return detail === undefined ? name : `${name} (${detail})`;
}

/** Shards with different names are merged, and so are the exports of projects that share no first-party package. */
export function replaces(given: PartSummary, stored: PartSummary): boolean {
  if (given.name !== stored.name) return false;
  if (given.shard !== null) return given.shard === stored.shard;
  if (given.ownLabels.length === 0 || stored.ownLabels.length === 0) return true;
  return given.ownLabels.some((label) => stored.ownLabels.includes(label));
}

/**
 * The jobs of one commit arrive one by one, so the previous parts of the missing jobs are carried over. What a job
 * leaves out of its own import is dropped.
 */
export function carryOver(own: readonly PartSummary[], before: EarlierSnapshot, now: Date): CarryOver {
  const isRenewed = (part: PartSummary): boolean =>
    own.some((given) => replaces(given, part) || (given.name === part.name && given.shard !== null && !part.shard));
  const exports = before.parts.filter(isExport);
  const jobs = new Set(exports.map(({ importId }) => importId));
  const renewedJobs = new Set(exports.filter(isRenewed).map(({ importId }) => importId));
  const awaitsOthers = !hasGraph(own) || jobs.size > 1;
  // An import that lists the repository's files has seen all of it, so owners or rules that it lacks were deleted.
  const hasSeenAll = own.some(({ name }) => name === TRACKED_FILES);

  const result: CarryOver = { parts: [], carried: [], dropped: [] };
  for (const part of before.parts) {
    if (NEVER_CARRIED.includes(part.name) || isRenewed(part)) continue;
    const note = before.carried.find(({ partId }) => partId === part.id) ?? {
      partId: part.id,
      part: titleOf(part),
      from: before.commit ?? before.id,
      since: now.toISOString(),
    };
    const isOverdue = hasGraph(own) && now.getTime() - Date.parse(note.since) > CARRY_DAYS * DAY_MS;
    const stays = isExport(part) ? awaitsOthers && !renewedJobs.has(part.importId) && !isOverdue : !hasSeenAll;
    (stays ? result.parts : result.dropped).push(part);
    if (stays) result.carried.push(note);
  }
  return result;
}
