import type { ReactNode } from 'react';
import type { Diagram, GraphView } from '@/lib/api/graph';
import { sortedUnique } from '@/lib/collections/collections';
import { isFirm } from '@/lib/graph/firm-edges';
import { countOf, formatCount, shortenMiddle } from '@/lib/text/wording';
import { findFrameArrows } from './frame-arrows';
import { legendOf } from './legend-entries';
import { markedTangleOf } from './reading';

interface Props {
  view: GraphView | undefined;
  /** What the second line explains. */
  shownAs: 'graph' | 'matrix' | 'list';
  /** The canvas's own buttons lie over its right end. */
  hasButtons?: boolean;
}

const LINE = 'flex h-5 w-max items-center gap-4';
/** A category may be a long list of owners. */
const MAX_CATEGORY_LENGTH = 28;

/** The legend, and a count of all that the view shows and leaves out. */
export function StatusBar({ view, shownAs, hasButtons = false }: Props): ReactNode {
  return (
    <div className={`@container h-12 shrink-0 border-t bg-surface text-xs text-muted ${hasButtons ? 'pr-40' : ''}`}>
      <div
        role="group"
        aria-label="Legend and counts"
        tabIndex={0}
        className="h-full [scrollbar-width:none] overflow-x-auto px-3 py-1 whitespace-nowrap"
      >
        {view && (
          <>
            <div className={LINE}>
              <p role="status">{describeTargets(view, shownAs === 'graph')}</p>
              <Colours view={view} />
              {shownAs === 'graph' && markedTangleOf(view) && (
                <span className="flex items-center gap-1.5 text-ink">
                  <span aria-hidden className="size-2.5 rounded-sm border-2 border-cycle" /> worst tangle
                </span>
              )}
            </div>
            <div className={LINE}>
              {shownAs === 'graph' ? (
                <Accounts view={view} isStill={!hasButtons} />
              ) : (
                <Counts diagram={view.outline ?? view} shownAs={shownAs} />
              )}
            </div>
          </>
        )}
      </div>
    </div>
  );
}

function Colours({ view }: { view: GraphView }): ReactNode {
  const entries = [...legendOf(view)];
  const plain = entries.filter(([, colour]) => colour === null).map(([category]) => category);
  const shown = [
    ...entries.filter(([, colour]) => colour !== null),
    ...(plain.length > 0 ? [[plain.join().length > 24 ? 'others' : plain.join(', '), null]] : []),
  ];
  return shown.map(([category, colour]) => (
    <span key={category} title={category ?? undefined} className="flex items-center gap-1.5 text-ink">
      <span
        aria-hidden
        className="size-2.5 rounded-sm"
        style={{ background: `var(--color-${colour ?? 'line-strong'})` }}
      />{' '}
      {shortenMiddle(category!, MAX_CATEGORY_LENGTH)}
    </span>
  ));
}

function Accounts({ view, isStill }: { view: GraphView; isStill: boolean }): ReactNode {
  const { accounts, edges } = view.outline ?? view;
  const total = Object.values(accounts).reduce((sum, count) => sum + count);
  const drawn = edges.filter((edge) => edge.drawn);
  const marked = accounts.cycle - drawn.filter(({ back }) => back).length;
  const weakTypes = sortedUnique(drawn.flatMap(({ types }) => (isFirm(types) ? [] : types)));
  if (total === 0) return 'No box needs another.';
  return (
    <>
      <p>
        {countOf(total, 'dependency', 'dependencies')} between boxes:{' '}
        <span className="text-ink">{formatCount(accounts.arrow)} drawn</span> (a → b: a needs b)
        {accounts.implied > 0 && <span className="text-ink">, {formatCount(accounts.implied)} implied by those</span>}
        {accounts.foundation > 0 && (
          <span className="text-ink">, {formatCount(accounts.foundation)} into foundations (no arrows)</span>
        )}
        {accounts.cycle > 0 && (
          <span className="text-cycle">
            , {formatCount(accounts.cycle)} closing a cycle{marked > 0 && ` (${formatCount(marked)} of them marked ↺)`}
          </span>
        )}
      </p>
      {drawn.some(({ cut }) => cut) && <p className="text-bad">Red and dashed: cut these to break the cycle</p>}
      {view.mode !== 'compare' && weakTypes.length > 0 && <p>Dashed arrow: only {weakTypes.join(' or ')}</p>}
      {!view.outline && findFrameArrows(view).length > 0 && <p>Arrow to a frame: needs every box in it</p>}
      {view.outline && <p>Zoom in for the targets</p>}
      {!view.outline && !isStill && drawn.length < total && (
        <p className="hidden @7xl:block">Point at a box for all its arrows</p>
      )}
    </>
  );
}

function Counts({ diagram: { accounts }, shownAs }: { diagram: Diagram; shownAs: Props['shownAs'] }): ReactNode {
  const total = Object.values(accounts).reduce((sum, count) => sum + count);
  return (
    <p>
      {countOf(total, 'dependency', 'dependencies')} between boxes
      {shownAs === 'matrix' && '. Each cell counts the edges from its row to its column'}.{' '}
      {accounts.cycle > 0 && (
        <span className="text-cycle">
          {formatCount(accounts.cycle)} {shownAs === 'matrix' && 'above the diagonal '}
          {accounts.cycle === 1 ? 'closes' : 'close'} a cycle.
        </span>
      )}
    </p>
  );
}

function describeTargets(view: GraphView, isMap: boolean): string {
  const { targetCount, hidden } = view;
  const { nodes } = view.outline ?? view;
  const isSized = isMap && nodes.some(({ size, column, external }) => size > 1 && column === null && !external);
  return [
    countOf(targetCount, 'target') + (nodes.length < targetCount ? ` in ${countOf(nodes.length, 'box', 'boxes')}` : ''),
    isSized && 'larger boxes contain more',
    isMap && nodes.some(({ gathered, external }) => gathered && !external) && '"a +3" groups a with 3 more small parts',
    hidden.beyondDepth > 0 && `${formatCount(hidden.beyondDepth)} further away`,
    hidden.filtered > 0 && `${formatCount(hidden.filtered)} filtered out`,
    hidden.hubs > 0 && `${countOf(hidden.hubs, 'hub')} hidden`,
    hidden.generators > 0 && `${countOf(hidden.generators, 'generator')} hidden`,
  ]
    .filter(Boolean)
    .join(' · ');
}
