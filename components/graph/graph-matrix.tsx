'use client';

import { ChevronRight, Crosshair } from 'lucide-react';
import { useEffect, type KeyboardEvent, type ReactNode } from 'react';
import type { Diagram, GraphView, ViewEdge, ViewNode } from '@/lib/api/graph';
import { orderForMatrix } from '@/lib/graph/matrix-order';
import { countOf, formatCount, shortenMiddle } from '@/lib/text/wording';
import { Bar } from '../ui/stats';
import type { Size } from '../ui/use-size';
import { clamp } from './layout/geometry';
import { legendOf } from './legend-entries';
import type { Selected } from './picking';

interface Props {
  view: GraphView;
  size: Size;
  selected: Selected | null;
  onSelect: (selected: Selected) => void;
  onActivate: (node: ViewNode) => void;
}

const HEADER = { width: 400, letters: { row: 36, column: 18 }, letterWidth: 6.7 };
const CELL = { width: { least: 26, most: 56 }, height: { least: 18, most: 32 } };
const STEPS = new Map([
  ['ArrowLeft', { row: 0, column: -1 }],
  ['ArrowRight', { row: 0, column: 1 }],
  ['ArrowUp', { row: -1, column: 0 }],
  ['ArrowDown', { row: 1, column: 0 }],
]);

/** Every dependency between the boxes of a view. A row needs a column. */
export function GraphMatrix({ view, size, selected, onSelect, onActivate }: Props): ReactNode {
  const diagram: Diagram = view.outline ?? view;
  const order = orderForMatrix(diagram.nodes);
  const nodes = order.map((at) => diagram.nodes[at]!);
  const edges = new Map(diagram.edges.map((edge) => [edge.from * order.length + edge.to, edge]));
  const heaviest = Math.max(...diagram.edges.map(({ weight }) => weight), 2);
  const largest = Math.max(...nodes.map((node) => (node.external ? 1 : node.size)));
  const legend = legendOf(view);
  const shared = sharedFolderOf(nodes);
  const titles = nodes.map(({ title }) => shortenMiddle(title, HEADER.letters.column));
  const headerHeight = 16 + HEADER.letterWidth * Math.max(...titles.map(({ length }) => length));
  const width = clamp(Math.floor((size.width - HEADER.width - 24) / nodes.length), CELL.width.least, CELL.width.most);
  const height = clamp(
    Math.floor((size.height - headerHeight - 8) / nodes.length),
    CELL.height.least,
    CELL.height.most,
  );
  useEffect(() => void requestAnimationFrame(() => setTimeout(() => performance.mark('graph-drawn'))), [view]);

  const row = nodes.findIndex(({ id }) => id === selected?.id);
  const column = nodes.findIndex(({ id }) => id === (selected?.to ?? selected?.id));
  const choose = (from: number, to: number): void =>
    onSelect({ id: nodes[from]!.id, to: from === to ? undefined : nodes[to]!.id });
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS.get(event.key);
    if (!step) return;
    event.preventDefault();
    choose(clamp(row + step.row, 0, nodes.length - 1), clamp(column + step.column, 0, nodes.length - 1));
  };
  return (
    <div
      role="group"
      aria-label="Dependency matrix. Arrow keys choose a cell."
      tabIndex={0}
      onKeyDown={onKeyDown}
      className="size-full overflow-auto bg-surface"
    >
      <table className="mx-auto border-separate border-spacing-0 font-mono text-[11px] leading-none">
        <thead className="sticky top-0 z-2 bg-surface">
          <tr style={{ height: headerHeight }}>
            <td className="p-2 align-bottom font-sans text-xs text-muted">
              {shared && (
                <>
                  In <span className="font-mono text-ink">{shared}</span>,{' '}
                </>
              )}
              {shared ? 'lowest' : 'Lowest'} layer first
            </td>
            {nodes.map(({ id, name }, at) => (
              <th
                key={id}
                scope="col"
                title={name}
                style={{ minWidth: width }}
                className={`pb-1 align-bottom ${at === column ? 'text-accent' : 'font-normal'}`}
              >
                <span className="mx-auto block rotate-180 whitespace-nowrap [writing-mode:vertical-rl]">
                  {titles[at]}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {nodes.map((node, from) => (
            <tr key={node.id} style={{ height }} className="group/row">
              <th scope="row" className="left-0 z-1 bg-surface p-0 font-normal group-hover/row:bg-raised sm:sticky">
                <div className={`flex items-center gap-1.5 pr-2 ${from === row ? 'font-bold text-accent' : ''}`}>
                  <button
                    type="button"
                    title={node.name}
                    aria-label={`${node.label === null ? 'Open' : 'Focus on'} ${node.name}`}
                    onClick={() => onActivate(node)}
                    className="flex flex-1 items-center gap-1.5 pl-2 whitespace-nowrap hover:text-accent [&>svg]:size-3"
                  >
                    {node.label === null ? <ChevronRight /> : <Crosshair />}
                    <span
                      aria-hidden
                      className="size-2 rounded-xs"
                      style={{ background: `var(--color-${legend.get(node.category ?? '') ?? 'line-strong'})` }}
                    />
                    {shortenMiddle(rowNameOf(node, shared), HEADER.letters.row)}
                  </button>
                  <span className="pl-2 text-muted">{formatCount(node.size)}</span>
                  <span className="w-14 text-left">{!node.external && <Bar value={node.size} max={largest} />}</span>
                </div>
              </th>
              {order.map((to, at) => (
                <MatrixCell
                  key={to}
                  edge={edges.get(order[from]! * order.length + to)}
                  heaviest={heaviest}
                  names={`${node.name} → ${nodes[at]!.name}`}
                  isDiagonal={at === from}
                  isChosen={from === row && at === column}
                  onClick={() => choose(from, at)}
                />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface CellProps {
  edge: ViewEdge | undefined;
  heaviest: number;
  names: string;
  isDiagonal: boolean;
  isChosen: boolean;
  onClick: () => void;
}

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 0 });

function MatrixCell({ edge, heaviest, names, isDiagonal, isChosen, onClick }: CellProps): ReactNode {
  const share = edge && 8 + 47 * Math.sqrt(edge.weight / heaviest);
  const background =
    edge && `color-mix(in srgb, var(--color-${edge.back ? 'cycle' : 'series-1'}) ${share}%, transparent)`;
  return (
    <td
      ref={isChosen ? scrollIntoView : undefined}
      title={edge && `${names}: ${countOf(edge.weight, 'edge')}`}
      onClick={onClick}
      style={{ background }}
      className={`cursor-pointer border-r border-b p-0 text-center -outline-offset-2 outline-accent hover:outline-2 ${isDiagonal ? 'bg-edge' : ''} ${isChosen ? 'outline-2' : ''}`}
    >
      {edge && (edge.weight < 1000 ? edge.weight : compact.format(edge.weight))}
    </td>
  );
}

function scrollIntoView(cell: HTMLElement | null): void {
  cell?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** The common folder of all first-party groups, with its trailing slash, or empty. */
function sharedFolderOf(nodes: ViewNode[]): string {
  const names = nodes.flatMap(({ name, external, label }) => (external || label !== null ? [] : name));
  let shared = names[0]?.replace(/[^/]+\/?$/, '') ?? '';
  while (!names.every((name) => name.startsWith(shared) && name !== shared) && shared)
    shared = shared.replace(/[^/]*\/$/, '');
  return shared;
}

function rowNameOf({ name, title, caption, gathered, label, external }: ViewNode, shared: string): string {
  const whole = gathered && !external && caption ? `${caption}/${title}` : gathered ? title : name;
  return label === null && whole.startsWith(shared) ? whole.slice(shared.length) : whole;
}
