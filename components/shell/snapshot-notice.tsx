import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Snapshot } from '@/lib/api/projects';
import { shortCommit } from '@/lib/text/wording';

/** Shows a notice if the open snapshot is not exactly the state of its commit. */
export function SnapshotNotice({ snapshot: { uncommitted, carried } }: { snapshot: Snapshot }): ReactNode {
  if (!uncommitted && carried.length === 0) return null;
  const parts = carried.map(({ part, from }) => `${part} from ${shortCommit(from)}`).join(', ');
  return (
    <aside
      aria-label="About this snapshot"
      className="flex gap-2 border-b bg-warn/10 px-4 py-1.5 wrap-anywhere sm:px-6"
    >
      <Info aria-hidden className="mt-0.5 size-4 shrink-0 text-warn" />
      {uncommitted && 'This snapshot has uncommitted changes. '}
      {parts && `Not imported for this snapshot, so inherited: ${parts}.`}
    </aside>
  );
}
