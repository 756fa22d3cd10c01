import type { GraphView, ViewNode } from '@/lib/api/graph';
import type { Selected } from './picking';
import type { SetGraphState } from './use-graph-state';
import type { ViewParams } from './use-graph-view';

export interface InspectorProps {
  view: GraphView;
  /** The parameters that `view` was requested with. */
  params: ViewParams;
  selected: Selected;
  /** For a node that is not in the page's snapshot, the snapshot that has it. */
  snapshotOf: (node: ViewNode) => string | undefined;
  onSelect: (selected: Selected | null) => void;
  onActivate: (node: ViewNode) => void;
  /** Absent where the page fixes what the graph is about. */
  setState: SetGraphState | undefined;
}
