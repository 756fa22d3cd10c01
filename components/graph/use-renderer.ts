import { useEffect, useEffectEvent, useRef, useState, type RefObject } from 'react';
import type { GraphView } from '@/lib/api/graph';
import type { Size } from '../ui/use-size';
import { LayoutThread } from './layout-thread';
import type { Cells } from './layout/types';
import type { Renderer, RendererEvents, Setting } from './renderer';
import type { Scene } from './scene';

interface Options {
  view: GraphView | undefined;
  /** While this and `size` stay the same, a new view has only grown or shrunk, and its boxes keep their order. */
  subject: string;
  size: Size | undefined;
  setting: Setting;
  events?: RendererEvents;
}

interface Rendering {
  renderer: Renderer | undefined;
  /** The last finished result, which is kept while the next is computed. */
  scene: Scene | undefined;
  isCurrent: boolean;
  failure: Error | undefined;
}

/** Lays a view out in the worker, and has Cytoscape draw it in `container`. */
export function useRenderer(container: RefObject<HTMLElement | null>, options: Options): Rendering {
  const { view, subject, size, setting, events } = options;
  const thread = useRef<LayoutThread>(null);
  const last = useRef<{ key: string; cells: Cells }>(null);
  const starting = useRef<Promise<Renderer | undefined>>(null);
  const [renderer, setRenderer] = useState<Renderer>();
  const [shown, setShown] = useState<{ view: GraphView; key: string; scene: Scene }>();
  const [failure, setFailure] = useState<Error>();
  const currentEvents = useEffectEvent(() => events);
  const key = `${subject} ${size?.width} ${size?.height}`;

  useEffect(() => {
    const started = (thread.current = new LayoutThread());
    let created: Renderer | undefined;
    let isEnded = false;
    // Cytoscape is half of the page's script, and loads while the view is fetched and laid out.
    starting.current = import('./renderer').then(({ Renderer }) => {
      if (isEnded) return undefined;
      created = new Renderer(container.current!, setting, {
        onTouch: (id) => currentEvents()?.onTouch(id),
        onSelect: (selected) => currentEvents()?.onSelect(selected),
        onActivate: (node) => currentEvents()?.onActivate(node),
        onCloseFrame: (id) => currentEvents()?.onCloseFrame(id),
      });
      setRenderer(created);
      return created;
    });
    return () => {
      isEnded = true;
      started.stop();
      created?.destroy();
    };
  }, [container, setting]);

  useEffect(() => {
    if (!view || !size) return;
    let isStale = false;
    const previous = last.current?.key === key ? last.current.cells : undefined;
    const show = async (): Promise<void> => {
      const [scene, drawer] = await Promise.all([
        thread.current!.run({ view, viewport: size, previous }),
        starting.current,
      ]);
      if (!scene || !drawer || isStale) return;
      last.current = { key, cells: new Map([...(previous ?? []), ...scene.cells]) };
      await drawer.show(view, scene, previous !== undefined);
      if (!isStale) setShown({ view, key, scene });
    };
    show().catch(setFailure);
    return () => void (isStale = true);
  }, [view, key, size]);

  return { renderer, scene: shown?.scene, isCurrent: shown?.key === key && shown.view === view, failure };
}
