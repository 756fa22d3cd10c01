'use client';

import { ArrowLeftRight } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useMemo, useState, type ReactNode } from 'react';
import type { GraphView, ViewNode } from '@/lib/api/graph';
import { usePlace } from '../data/use-place';
import { Button } from '../ui/button';
import { Empty, Failure, Loading, NeedsExport } from '../ui/states';
import { GraphCanvas } from './graph-canvas';
import { GraphList } from './graph-list';
import { GraphMatrix } from './graph-matrix';
import { GraphToolbar } from './graph-toolbar';
import { Inspector } from './inspector';
import { diagramOf, type Selected } from './picking';
import { needsMatrix } from './reading';
import { READING_BAR_HEIGHT, ReadingBar } from './reading-bar';
import { StatusBar } from './status-bar';
import { NO_SUBJECT, useGraphState, type GraphState, type SetGraphState } from './use-graph-state';
import { useGraphView, type ViewParams } from './use-graph-view';
import { useSize } from '../ui/use-size';

/** The graph with its controls. `fixed` embeds it in a page about one target, one comparison or the owners. */
export function GraphExplorer({
  fixed,
}: {
  fixed?: Pick<ViewParams, 'focus' | 'base' | 'group' | 'from' | 'to'>;
}): ReactNode {
  const router = useRouter();
  const { href } = usePlace();
  const [state, setState] = useGraphState();
  const [area, size] = useSize();
  const barHeight = fixed ? 0 : READING_BAR_HEIGHT;
  const mapSize = useMemo(() => size && { ...size, height: size.height - barHeight }, [size, barHeight]);
  const [touched, setTouched] = useState<string | null>(null);
  const { query, view } = useGraphView(state, fixed, size, touched);
  const selected = state.select === null ? null : { id: state.select, to: state.selectTo ?? undefined };
  const isTangled = view !== undefined && state.open.length === 0 && needsMatrix(view);
  const shownAs = state.view ?? (isTangled ? 'matrix' : 'graph');

  const select = (next: Selected | null): void =>
    void setState({ select: next?.id ?? null, selectTo: next?.to ?? null }, { history: 'replace' });
  const snapshotOf = ({ category }: ViewNode): string | undefined =>
    category === 'removed' ? (fixed?.base ?? undefined) : undefined;
  const activate = (node: ViewNode): void => {
    const snapshot = snapshotOf(node);
    const isMatrix = shownAs === 'matrix';
    if (node.label === null)
      void setState({
        open: [...state.open, node.id],
        select: null,
        selectTo: null,
        ...(isMatrix && { view: 'matrix' }),
      });
    else if (fixed) router.push(href('target', { label: node.label, ...(snapshot && { snapshot }) }));
    else void setState({ ...NO_SUBJECT, focus: node.label, ...(isMatrix && { view: null }) });
  };
  const close = (id: string): void => void setState({ open: state.open.filter((other) => other !== id) });

  const overlay = query.error ? (
    <Failure error={query.error} retry={query.refetch} />
  ) : !view ? (
    <Loading />
  ) : (
    view.nodes.length === 0 && <Nothing view={view} state={state} setState={setState} />
  );
  const choosing = { selected, onSelect: select, onActivate: activate };
  const isMap = !fixed && (state.focus ?? state.library ?? state.from ?? state.cycle) === null;
  return (
    <>
      <GraphToolbar state={state} setState={setState} fixed={fixed} shownAs={shownAs} />
      <div ref={area} className="relative min-h-0 flex-1 bg-page">
        <div className="absolute inset-0 flex flex-col sm:flex-row">
          <div className="flex min-h-0 min-w-0 flex-1 flex-col">
            {isMap && (
              <ReadingBar diagram={view?.mode === 'roll-up' ? (view.outline ?? view) : undefined} onSelect={select} />
            )}
            <div className="min-h-0 flex-1">
              {shownAs === 'graph' && (
                <GraphCanvas
                  view={view}
                  subject={query.data?.subject ?? ''}
                  size={view?.mode === 'roll-up' ? mapSize : size}
                  selected={selected}
                  isEmbedded={Boolean(fixed)}
                  events={{ onTouch: setTouched, onSelect: select, onActivate: activate, onCloseFrame: close }}
                />
              )}
              {shownAs === 'matrix' && view && mapSize && <GraphMatrix view={view} size={mapSize} {...choosing} />}
              {shownAs === 'list' && view && <GraphList view={view} {...choosing} />}
            </div>
          </div>
          {view && query.data && selected && (
            <Inspector
              view={{ ...view, ...diagramOf(view, selected) }}
              params={query.data.params}
              selected={selected}
              snapshotOf={snapshotOf}
              onSelect={select}
              onActivate={activate}
              setState={fixed ? undefined : setState}
            />
          )}
        </div>
        {overlay && <div className="absolute inset-0 z-10 grid content-center overflow-y-auto bg-page">{overlay}</div>}
        {query.isPlaceholderData && (
          <div
            role="status"
            aria-label="Loading"
            className="absolute inset-x-0 top-0 h-0.5 bg-accent motion-safe:animate-pulse"
          />
        )}
      </div>
      <StatusBar view={query.error ? undefined : view} shownAs={shownAs} hasButtons={shownAs === 'graph'} />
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
        There is no path over the edge types that this view follows.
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
