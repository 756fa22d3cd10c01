'use client';

import Link from 'next/link';
import { useRef, type ReactNode } from 'react';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Failure, Loading } from '../ui/states';
import { useSize } from '../ui/use-size';
import { CanvasHost } from './canvas-host';
import { boxesFitting } from './layout/grid';
import { StatusBar } from './status-bar';
import { useRenderer } from './use-renderer';

/** The map with few boxes, as a picture that leads to the graph. */
export function SmallMap(): ReactNode {
  const { href } = usePlace();
  const container = useRef<HTMLDivElement>(null);
  const [area, size] = useSize();
  const query = useApi('GET graph', { colour: 'auto', nodes: size && boxesFitting(size) }, { enabled: Boolean(size) });
  const view = query.data;
  const { isCurrent, failure } = useRenderer(container, {
    view,
    subject: String(query.dataUpdatedAt),
    size,
    setting: 'still',
  });
  const error = query.error ?? failure;
  return (
    <>
      <div ref={area} className="relative h-[26rem] bg-page">
        <CanvasHost ref={container} />
        {error ? (
          <div className="absolute inset-0 z-10 bg-page">
            <Failure error={error} retry={query.refetch} />
          </div>
        ) : (
          <Link
            href={href('graph')}
            prefetch={false}
            aria-label="Open the graph"
            aria-busy={!isCurrent}
            className="absolute inset-0 z-10 grid content-center"
          >
            {!view && <Loading />}
          </Link>
        )}
      </div>
      <StatusBar view={view} shownAs="graph" />
    </>
  );
}
