'use client';

import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { GraphView } from '@/lib/api/graph';
import { Failure } from '../ui/states';
import type { Size } from '../ui/use-size';
import { CanvasButtons, type ExportFormat } from './canvas-buttons';
import { CanvasHost } from './canvas-host';
import type { Selected } from './picking';
import type { RendererEvents } from './renderer';
import { useRenderer } from './use-renderer';

interface Props {
  view: GraphView | undefined;
  /** While this stays the same, a new view has only grown or shrunk. */
  subject: string;
  /** The size of the area shared with the panel, so that a selection does not change the layout. */
  size: Size | undefined;
  selected: Selected | null;
  isEmbedded: boolean;
  events: RendererEvents;
}

const ARROWS = new Map([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);

export function GraphCanvas({ view, subject, size, selected, isEmbedded, events }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [tidyCount, setTidyCount] = useState(0);
  const [exportFailure, setExportFailure] = useState<Error>();
  const { renderer, scene, isCurrent, failure } = useRenderer(container, {
    view,
    subject: `${subject} ${tidyCount}`,
    size,
    setting: isEmbedded ? 'embedded' : 'full',
    events,
  });
  const { id, to } = selected ?? {};
  useEffect(() => renderer?.select(id === undefined ? null : { id, to }), [renderer, id, to]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!renderer || event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS.get(event.key);
    if (arrow) renderer.step(arrow);
    else if (event.key === 'Enter' && id !== undefined) renderer.activate(id);
    else if (event.key === 'Escape') events.onSelect(null);
    else if (event.key === '+' || event.key === '=') renderer.zoom(1);
    else if (event.key === '-') renderer.zoom(-1);
    else if (event.key === '0') renderer.fit();
    else return;
    event.preventDefault();
  };
  const exportAs = (format: ExportFormat): void =>
    void import('./download')
      .then(({ download }) => download(format, view!, scene!, renderer!))
      .catch(setExportFailure);

  const error = failure ?? exportFailure;
  return (
    <>
      <div
        role="application"
        aria-label="Graph. Arrow keys select, Enter opens or focuses, plus and minus zoom, 0 fits. The list view shows the same."
        aria-busy={!isCurrent}
        tabIndex={0}
        onKeyDown={onKeyDown}
        // Cytoscape takes the focus away on a press, and the keys should work after a click.
        onPointerUp={({ currentTarget }) => currentTarget.focus({ preventScroll: true, focusVisible: false })}
        className={`relative size-full focus-visible:outline-accent/30 ${isEmbedded ? 'touch-pan-y' : 'touch-none'}`}
      >
        <CanvasHost ref={container} />
      </div>
      {error && (
        <div className="absolute inset-0 z-10 bg-page">
          <Failure error={error} />
        </div>
      )}
      <CanvasButtons
        onZoom={(steps) => renderer?.zoom(steps)}
        onFit={() => renderer?.fit()}
        onTidy={() => setTidyCount(tidyCount + 1)}
        onExport={scene?.boxes.length ? exportAs : undefined}
      />
    </>
  );
}
