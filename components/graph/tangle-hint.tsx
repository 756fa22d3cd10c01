import type { ReactNode } from 'react';
import type { GraphView } from '@/lib/api/graph';
import { formatShare } from '@/lib/model/wording';

/** Below this share of all dependencies, the heaviest edges are no summary, and the picture would mislead. */
const TELLING_SHARE = 0.25;

export function TangleHint({
  view: { mode, nodes, edges },
  onGroupByDepth,
}: {
  view: GraphView;
  onGroupByDepth: () => void;
}): ReactNode {
  const total = edges.reduce((sum, { weight }) => sum + weight, 0);
  const drawn = edges.reduce((sum, edge) => sum + (edge.drawn ? edge.weight : 0), 0);
  if (mode !== 'roll-up' || drawn >= TELLING_SHARE * total || nodes.every(({ label }) => label !== null)) return null;
  return (
    <p className="absolute inset-x-0 top-0 mx-auto w-fit rounded-b-md border border-t-0 bg-surface px-3 py-0.5 text-xs leading-5 text-muted">
      These folders are tangled: the edges drawn carry {formatShare(drawn, total)} of all that run between them.{' '}
      <button type="button" onClick={onGroupByDepth} className="font-medium text-accent underline">
        Group by depth
      </button>
    </p>
  );
}
