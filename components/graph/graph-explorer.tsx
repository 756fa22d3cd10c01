'use client';

import { ArrowLeftRight } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import type { GraphView, ViewNode } from '@/lib/api/graph';
import { usePlace } from '../data/use-place';
import { Button } from '../ui/button';
import { Empty, Failure, Loading, NeedsExport } from '../ui/states';
import { GraphCanvas } from './graph-canvas';
import { GraphList } from './graph-list';
import { GraphToolbar } from './graph-toolbar';
import { Inspector } from './inspector';
import type { Selected } from './picking';
import { StatusBar } from './status-bar';
import { TangleHint } from './tangle-hint';
import { NO_SUBJECT, useGraphState, type GraphState, type SetGraphState } from './use-graph-state';
import { useGraphView, type ViewParams } from './use-graph-view';
import { useSize } from '../ui/use-size';

/** The graph with its controls. `fixed` embeds it in a page about one target or one comparison. */
export function GraphExplorer({ fixed }: { fixed?: Pick<ViewParams, 'focus' | 'base'> }): ReactNode {
  const router = useRouter();
  const { href } = usePlace();
  const [state, setState] = useGraphState();
  const [area, size] = useSize();
  const { query, view } = useGraphView(state, fixed, size);
  // The panel opens on the side away from the click, so it hides neither what was clicked nor the second click.
  const [isPanelLeft, setIsPanelLeft] = useState(false);
  const selected = state.select === null ? null : { id: state.select, to: state.selectTo ?? undefined };

  const select = (next: Selected | null, isOnRight = isPanelLeft): void => {
    setIsPanelLeft(isOnRight);
    void setState({ select: next?.id ?? null, selectTo: next?.to ?? null }, { history: 'replace' });
  };
  const snapshotOf = ({ category }: ViewNode): string | undefined =>
    category === 'removed' ? (fixed?.base ?? undefined) : undefined;
  const activate = (node: ViewNode): void => {
    const snapshot = snapshotOf(node);
    if (node.label === null) void setState({ open: [...state.open, node.id], select: null, selectTo: null });
    else if (fixed) router.push(href('target', { label: node.label, ...(snapshot && { snapshot }) }));
    else void setState({ ...NO_SUBJECT, focus: node.label });
  };

  const overlay = query.error ? (
    <Failure error={query.error} retry={query.refetch} />
  ) : !view ? (
    <Loading />
  ) : (
    view.nodes.length === 0 && <Nothing view={view} state={state} setState={setState} />
  );
  return (
    <>
      <GraphToolbar state={state} setState={setState} fixed={fixed} />
      <div ref={area} className="relative min-h-0 flex-1 bg-page">
        <div className="absolute inset-0">
          {state.view === 'graph' ? (
            <GraphCanvas
              view={view}
              subject={query.data?.subject ?? ''}
              size={size}
              selected={selected}
              isEmbedded={Boolean(fixed)}
              onSelect={select}
              onActivate={activate}
            />
          ) : (
            view && (
              <GraphList
                view={view}
                selected={selected}
                onSelect={(next) => select(next, false)}
                onActivate={activate}
              />
            )
          )}
        </div>
        {overlay && <div className="absolute inset-0 z-10 grid content-center overflow-y-auto bg-page">{overlay}</div>}
        {view && !fixed && state.view === 'graph' && state.group === 'folder' && (
          <TangleHint view={view} onGroupByDepth={() => void setState({ group: 'depth', open: null })} />
        )}
        {view && query.data && selected && (
          <Inspector
            view={view}
            params={query.data.params}
            selected={selected}
            isLeft={isPanelLeft}
            snapshotOf={snapshotOf}
            onSelect={select}
            onActivate={activate}
            setState={fixed ? undefined : setState}
          />
        )}
        {query.isPlaceholderData && (
          <div
            role="status"
            aria-label="Loading"
            className="absolute inset-x-0 top-0 h-0.5 bg-accent motion-safe:animate-pulse"
          />
        )}
      </div>
      <StatusBar view={query.error ? undefined : view} />
    </>
  );
}

function Nothing({
  view,
  state: { from, to, library },
  setState,
}: {
  view: GraphView;
  state: GraphState;
  setState: SetGraphState;
}): ReactNode {
  if (view.mode === 'why') {
    return (
      <Empty title={`${from} does not depend on ${to ?? library}`}>
        No path leads there over the edges that this view follows.
        {to !== null && (
          <Button onClick={() => void setState({ from: to, to: from })}>
            <ArrowLeftRight /> Try the other way round
          </Button>
        )}
      </Empty>
    );
  }
  const isFiltered = Object.values(view.hidden).some((count) => count > 0);
  if (isFiltered || view.mode === 'compare')
    return <Empty title={isFiltered ? 'The filters leave no target to show' : 'Nothing changed at this level'} />;
  return <NeedsExport title="This snapshot has no graph" gives="graph" />;
}
