import type { GraphView, ViewNode } from '@/lib/api/graph';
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
