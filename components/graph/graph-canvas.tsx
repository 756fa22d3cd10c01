'use client';

import { Download, LayoutGrid, Maximize, Minus, Plus } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { GraphView, ViewNode } from '@/lib/api/graph';
import { Button, IconButton } from '../ui/button';
import { Panel } from '../ui/panel';
import { Failure } from '../ui/states';
import type { Selected } from './renderer';
import { boxToward } from './scene';
import { Stage } from './stage';
import type { Size } from '../ui/use-size';

interface Props {
  view: GraphView | undefined;
  /** While this stays the same, a new view has only grown or shrunk, and its nodes keep their places. */
  subject: string;
  size: Size | undefined;
  selected: Selected | null;
  /** In a page that scrolls, the wheel is left to the page. */
  isEmbedded: boolean;
  onSelect: (selected: Selected | null, isOnRight: boolean) => void;
  onActivate: (node: ViewNode) => void;
}

const ZOOM_STEP = 1.3;
const EXPORT_FORMATS = ['PNG', 'SVG', 'DOT', 'Mermaid'] as const;
const ARROWS = new Map([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);

export function GraphCanvas({ view, subject, size, selected, isEmbedded, onSelect, onActivate }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [stage, setStage] = useState<Stage>();
  const [failure, setFailure] = useState<Error>();
  const [tidyCount, setTidyCount] = useState(0);
  const select = useEffectEvent(onSelect);
  const activate = useEffectEvent(onActivate);

  useEffect(() => {
    const created = new Stage(host.current!, !isEmbedded, {
      select: (...given) => select(...given),
      activate: ({ node }) => activate(node),
    });
    setStage(created);
    return () => created.destroy();
  }, [isEmbedded]);
  useEffect(() => {
    if (view && size) stage?.show(view, `${subject} ${size.width} ${size.height} ${tidyCount}`, size).catch(setFailure);
  }, [stage, view, subject, size, tidyCount]);
  const { id, to } = selected ?? {};
  useEffect(() => void stage?.select(id === undefined ? null : { id, to }).catch(setFailure), [stage, id, to]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!stage?.scene || !stage.renderer || event.ctrlKey || event.metaKey || event.altKey) return;
    const { renderer, scene } = stage;
    const current = scene.boxes.find(({ node }) => node.id === id);
    const arrow = ARROWS.get(event.key);
    if (arrow) {
      const next = current
        ? boxToward(scene, current, arrow)
        : (scene.boxes.find(({ node }) => node.isSubject) ?? scene.boxes[0]);
      if (next) renderer.reveal([next]);
      if (next) onSelect({ id: next.node.id }, renderer.isOnRight(next));
    } else if (event.key === 'Enter' && current) onActivate(current.node);
    else if (event.key === 'Escape') onSelect(null, false);
    else if (event.key === '+' || event.key === '=') renderer.zoomBy(ZOOM_STEP);
    else if (event.key === '-') renderer.zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') renderer.fit();
    else return;
    event.preventDefault();
  };
  const exportAs = (format: (typeof EXPORT_FORMATS)[number]): void => {
    import('./download').then(({ download }) => download(format, stage!, view!, host.current!)).catch(setFailure);
  };

  return (
    <>
      <div
        ref={host}
        role="application"
        aria-label="Graph. Arrow keys select, Enter opens or focuses, plus and minus zoom, 0 fits. The list view shows the same."
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
        className="relative size-full focus-visible:outline-accent/30"
      />
      {failure && (
        <div className="absolute inset-0 bg-page">
          <Failure error={failure} />
        </div>
      )}
      <div className="absolute right-2 -bottom-8 z-10 flex h-8 items-center">
        <IconButton label="Zoom out" onClick={() => stage?.renderer?.zoomBy(1 / ZOOM_STEP)}>
          <Minus />
        </IconButton>
        <IconButton label="Zoom in" onClick={() => stage?.renderer?.zoomBy(ZOOM_STEP)}>
          <Plus />
        </IconButton>
        <IconButton label="Fit to the window" onClick={() => stage?.renderer?.fit()}>
          <Maximize />
        </IconButton>
        <IconButton label="Lay out afresh" onClick={() => setTidyCount(tidyCount + 1)}>
          <LayoutGrid />
        </IconButton>
        <Panel
          label="Export"
          trigger={
            <IconButton label="Export" disabled={!stage || !view?.nodes.length}>
              <Download />
            </IconButton>
          }
        >
          <div className="flex flex-col p-1">
            {EXPORT_FORMATS.map((format) => (
              <Button key={format} look="quiet" className="justify-start" onClick={() => exportAs(format)}>
                {format}
              </Button>
            ))}
          </div>
        </Panel>
      </div>
    </>
  );
}
