'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button';
import { EdgeDetails } from './edge-details';
import type { InspectorProps } from './inspector-props';
import { NodeDetails } from './node-details';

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
