'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { GraphView, ViewNode } from '@/lib/api/graph';
import { IconButton } from '../ui/button';
import { EdgeDetails } from './edge-details';
import { NodeDetails } from './node-details';
import type { Selected } from './picking';
import type { SetGraphState } from './use-graph-state';
import type { ViewParams } from './use-graph-view';

export interface InspectorProps {
  view: GraphView;
  /** Those that `view` was asked for with. */
  params: ViewParams;
  selected: Selected;
  /** Where a node is not in the page's snapshot, the one that it is in. */
  snapshotOf: (node: ViewNode) => string | undefined;
  onSelect: (selected: Selected | null) => void;
  onActivate: (node: ViewNode) => void;
  /** Absent where the page fixes what the graph is about. */
  setState: SetGraphState | undefined;
}

export function Inspector(props: InspectorProps): ReactNode {
  const { view, selected, onSelect } = props;
  const [node, other] = [selected.id, selected.to].map((id) => view.nodes.find((candidate) => candidate.id === id));
  if (!node) return null;
  return (
    <aside
      aria-label="Selection"
      onKeyDown={({ key }) => key === 'Escape' && onSelect(null)}
      className="flex max-h-[55%] shrink-0 flex-col border-t bg-surface sm:max-h-none sm:w-[22rem] sm:border-t-0 sm:border-l"
    >
      <div className="flex items-start gap-2 border-b py-2 pr-2 pl-4">
        <h2 aria-live="polite" className="min-w-0 flex-1 py-1 font-mono text-[0.78rem] font-semibold wrap-anywhere">
          {other ? `${node.name} → ${other.name}` : node.name}
        </h2>
        <IconButton label="Close" onClick={() => onSelect(null)}>
          <X />
        </IconButton>
      </div>
      <div key={`${node.id} ${other?.id}`} className="divide-y overflow-y-auto">
        {other ? <EdgeDetails params={props.params} from={node} to={other} /> : <NodeDetails {...props} node={node} />}
      </div>
    </aside>
  );
}
