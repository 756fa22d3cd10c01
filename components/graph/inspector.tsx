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

export function Inspector({ isLeft, ...props }: InspectorProps & { isLeft: boolean }): ReactNode {
  const { view, selected, onSelect } = props;
  const [node, other] = [selected.id, selected.to].map((id) => view.nodes.find((candidate) => candidate.id === id));
  if (!node) return null;
  return (
    <aside
      aria-label="Selection"
      onKeyDown={({ key }) => key === 'Escape' && onSelect(null)}
      className={`absolute inset-x-2 bottom-2 z-20 flex max-h-[60%] flex-col rounded-lg border border-line-strong bg-surface shadow-lg sm:top-2 sm:bottom-auto sm:max-h-[calc(100%-1rem)] sm:w-[26rem] ${isLeft ? 'sm:right-auto' : 'sm:left-auto'}`}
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
