import type { ReactNode } from 'react';
import type { GraphView } from '@/lib/api/graph';
import { countOf, formatCount } from '@/lib/model/wording';
import { legendOf } from './legend-entries';
import { MAX_DETAILED_BOXES } from './scene';

/** The legend, and a count of all that the view shows and leaves out. The canvas's own buttons lie over its right end. */
export function StatusBar({ view }: { view: GraphView | undefined }): ReactNode {
  return (
    <div className="h-8 shrink-0 border-t bg-surface pr-40 text-xs text-muted">
      <div
        role="group"
        aria-label="Legend and counts"
        tabIndex={0}
        className="flex h-full [scrollbar-width:none] items-center gap-4 overflow-x-auto px-3 whitespace-nowrap"
      >
        {view && (
          <>
            <Legend view={view} />
            <p role="status">{describeView(view)}</p>
          </>
        )}
      </div>
    </div>
  );
}

function Legend({ view }: { view: GraphView }): ReactNode {
  const entries = [...legendOf(view)];
  const plain = entries.filter(([, colour]) => colour === null).map(([category]) => category);
  const shown = [
    ...entries.filter(([, colour]) => colour !== null),
    ...(plain.length > 0 ? [[plain.length > 2 ? 'others' : plain.join(', '), null]] : []),
  ];
  return shown.map(([category, colour]) => (
    <span key={category} className="flex items-center gap-1.5 text-ink">
      <span
        aria-hidden
        className="size-2.5 rounded-sm"
        style={{ background: `var(--color-${colour ?? 'line-strong'})` }}
      />{' '}
      {category}
    </span>
  ));
}

function describeView({ nodes, edges, targetCount, edgeCount, hidden, mode }: GraphView): string {
  const drawn = edges.filter((edge) => edge.drawn);
  const isDashed =
    mode !== 'compare' && drawn.some(({ types }) => !types.includes('build') && !types.includes('runtime'));
  return [
    countOf(targetCount, 'target') + (nodes.length < targetCount ? ` in ${countOf(nodes.length, 'node')}` : ''),
    drawn.length < edgeCount
      ? `${formatCount(drawn.length)} of ${countOf(edgeCount, 'edge')} drawn (select a node for all of its own)`
      : countOf(edgeCount, 'edge'),
    hidden.beyondDepth > 0 && `${formatCount(hidden.beyondDepth)} further away`,
    hidden.filtered > 0 && `${formatCount(hidden.filtered)} filtered out`,
    hidden.hubs > 0 && `${countOf(hidden.hubs, 'hub')} hidden`,
    hidden.generators > 0 && `${countOf(hidden.generators, 'generator')} hidden`,
    nodes.length > MAX_DETAILED_BOXES
      ? 'names show where you zoom in'
      : drawn.length > 0 && 'arrows point at what is needed',
    drawn.some(({ cut }) => cut) && 'red and dashed: cut these to break the cycle',
    isDashed && 'dashed: neither build nor runtime',
  ]
    .filter(Boolean)
    .join(' · ');
}
