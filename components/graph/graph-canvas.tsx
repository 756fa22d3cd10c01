'use client';

import { useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import type { GraphView, ViewNode } from '@/lib/api/graph';
import { Failure } from '../ui/states';
import type { Size } from '../ui/use-size';
import { fitted, inScene, moved, revealing, type Camera } from './camera';
import { CanvasButtons, type ExportFormat } from './canvas-buttons';
import { Picture } from './picture';
import { boxAt, boxToward, partOf, selectionOf, type Selected } from './picking';
import { boundsOf, type Box, type Link, type Scene } from './scene';
import { pointIn, useGestures } from './use-gestures';
import { useScene } from './use-scene';

interface Props {
  view: GraphView | undefined;
  /** While this stays the same, a new view has only grown or shrunk, and its nodes keep their places. */
  subject: string;
  size: Size | undefined;
  selected: Selected | null;
  /** In a page that scrolls, the wheel and an upward swipe are left to the page. */
  isEmbedded: boolean;
  /** `isOnRight` says which half of the canvas it is in. */
  onSelect: (selected: Selected | null, isOnRight: boolean) => void;
  onActivate: (node: ViewNode) => void;
}

/** Up to this many boxes open at full size even if that means panning. More open zoomed out, to show their shape. */
const MAX_BOXES_AT_FULL_SIZE = 100;
const ZOOM_STEP = 1.3;
const ARROWS = new Map([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);

export function GraphCanvas({ view, subject, size, selected, isEmbedded, onSelect, onActivate }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [camera, setCamera] = useState<Camera>({ x: 0, y: 0, zoom: 1 });
  const [hovered, setHovered] = useState<Box | Link>();
  const [tidyCount, setTidyCount] = useState(0);
  const [exportFailure, setExportFailure] = useState<Error>();
  const windowSize = (): Size => host.current!.getBoundingClientRect();

  const fit = (shown: Scene | undefined, minZoom = 0): void => {
    const anchor = shown?.boxes.find(({ node }) => node.isSubject);
    if (shown?.boxes.length) setCamera(fitted(boundsOf(shown, shown.boxes), windowSize(), minZoom, anchor));
  };
  const reveal = (shown: Scene, boxes: Box[]): Camera => {
    const next = boxes.length ? revealing(camera, boundsOf({ ...shown, headings: [] }, boxes), windowSize()) : camera;
    setCamera(next);
    return next;
  };
  const zoom = (steps: number): void => {
    const centre = { x: windowSize().width / 2, y: windowSize().height / 2 };
    setCamera(moved(camera, centre, centre, ZOOM_STEP ** steps));
  };
  const { scene, isCurrent, failure } = useScene(view, `${subject} ${tidyCount}`, size, (next, added) => {
    setHovered(undefined);
    if (added) reveal(next, added);
    else fit(next, next.boxes.length <= MAX_BOXES_AT_FULL_SIZE ? 1 : 0);
  });
  useGestures(host, !isEmbedded, (...move) => setCamera((now) => moved(now, ...move)));
  const chosen = scene && selected ? partOf(scene, selected) : undefined;

  const partUnder = (event: MouseEvent): Box | Link | undefined =>
    scene &&
    (boxAt(scene, inScene(camera, pointIn(event.currentTarget, event))) ??
      scene.links[Number((event.target as SVGElement).dataset.link)]);
  const onClick = (event: MouseEvent): void =>
    onSelect(selectionOf(partUnder(event)), pointIn(event.currentTarget, event).x > windowSize().width / 2);
  const activate = (part: Box | Link | undefined): void => void (part && 'node' in part && onActivate(part.node));

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!scene || event.ctrlKey || event.metaKey || event.altKey) return;
    const current = selected ? partOf(scene, { id: selected.id }) : undefined;
    const arrow = ARROWS.get(event.key);
    if (arrow) {
      const next = boxToward(scene, current && 'node' in current ? current : undefined, arrow);
      const shown = reveal(scene, next ? [next] : []);
      if (next) onSelect(selectionOf(next), next.x * shown.zoom + shown.x > windowSize().width / 2);
    } else if (event.key === 'Enter' && current) activate(current);
    else if (event.key === 'Escape') onSelect(null, false);
    else if (event.key === '+' || event.key === '=') zoom(1);
    else if (event.key === '-') zoom(-1);
    else if (event.key === '0') fit(scene);
    else return;
    event.preventDefault();
  };
  const exportAs = (format: ExportFormat): void =>
    void import('./download').then(({ download }) => download(format, scene!, view!)).catch(setExportFailure);

  const error = failure ?? exportFailure;
  return (
    <>
      <div
        ref={host}
        role="application"
        aria-label="Graph. Arrow keys select, Enter opens or focuses, plus and minus zoom, 0 fits. The list view shows the same."
        aria-busy={!isCurrent}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={onClick}
        onDoubleClick={(event) => activate(partUnder(event))}
        onPointerMove={(event) => event.buttons === 0 && setHovered(partUnder(event))}
        onPointerLeave={() => setHovered(undefined)}
        className={`relative size-full focus-visible:outline-accent/30 ${isEmbedded ? 'touch-pan-y' : 'touch-none'} ${hovered ? 'cursor-pointer' : ''}`}
      >
        {scene && size && (
          <Picture scene={scene} camera={camera} size={size} lit={chosen ?? hovered} isChosen={Boolean(chosen)} />
        )}
      </div>
      {error && (
        <div className="absolute inset-0 bg-page">
          <Failure error={error} />
        </div>
      )}
      <CanvasButtons
        onZoom={zoom}
        onFit={() => fit(scene)}
        onTidy={() => setTidyCount(tidyCount + 1)}
        onExport={scene?.boxes.length ? exportAs : undefined}
      />
    </>
  );
}
