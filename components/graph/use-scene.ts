import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { GraphView } from '@/lib/api/graph';
import type { Layout } from '@/lib/graph/layout/types';
import type { Size } from '../ui/use-size';
import { LayoutThread } from './layout-thread';
import { buildScene, type Box, type Scene } from './scene';

interface Staged {
  /** The last that was laid out, which stays while the next is worked on. */
  scene: Scene | undefined;
  isCurrent: boolean;
  failure: Error | undefined;
}

/**
 * Lays a view out. While `subject` and `size` stay the same, a new view has only grown or shrunk: its nodes keep their
 * places, and `onScene` is told which boxes are new.
 */
export function useScene(
  view: GraphView | undefined,
  subject: string,
  size: Size | undefined,
  onScene: (scene: Scene, added: Box[] | undefined) => void,
): Staged {
  const thread = useRef<LayoutThread>(null);
  const last = useRef<{ key: string; layout: Layout }>(null);
  const [shown, setShown] = useState<{ view: GraphView; key: string; scene: Scene }>();
  const [failure, setFailure] = useState<Error>();
  const announce = useEffectEvent(onScene);
  const key = `${subject} ${size?.width} ${size?.height}`;

  useEffect(() => {
    const started = (thread.current = new LayoutThread());
    return () => started.stop();
  }, []);
  useEffect(() => {
    if (!view || !size) return;
    const previous = last.current?.key === key && last.current.layout.cells.size > 0 ? last.current.layout : undefined;
    const show = (layout: Layout | undefined): void => {
      if (!layout) return;
      const scene = buildScene(view, layout);
      last.current = { key, layout };
      setShown({ view, key, scene });
      announce(scene, previous && scene.boxes.filter(({ node }) => !previous.cells.has(node.id)));
    };
    thread.current!.run({ nodes: view.nodes, edges: view.edges, viewport: size, previous }).then(show, setFailure);
  }, [view, key, size]);
  useEffect(() => {
    // What follows a frame's callbacks follows its painting too.
    if (shown) requestAnimationFrame(() => setTimeout(() => performance.mark('graph-drawn')));
  }, [shown]);

  return { scene: shown?.scene, isCurrent: shown?.key === key && shown.view === view, failure };
}
