import type { Snapshot } from '@/lib/api/projects';
import { shortCommit } from '@/lib/text/wording';
import { printNote } from './output';

export function snapshotTitle({ commit, id }: Snapshot): string {
  return commit === null ? id : shortCommit(commit);
}

export function noteCarried(snapshot: Snapshot): void {
  for (const { part, from } of snapshot.carried)
    printNote(`Not imported for ${snapshotTitle(snapshot)}, so inherited from ${shortCommit(from)}: ${part}.`);
}

export function noteComparison({ base, head }: { base: Snapshot; head: Snapshot }): void {
  if (base.id === head.id) printNote(`The base and the head are the same snapshot, ${snapshotTitle(head)}.`);
  noteCarried(head);
}
