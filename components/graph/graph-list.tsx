'use client';

import { Box, Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import type { GraphView, ViewNode } from '@/lib/api/graph';
import { compareText } from '@/lib/collections/collections';
import { formatCount } from '@/lib/text/wording';
import { Button } from '../ui/button';
import { VirtualTable } from '../ui/data-table';
import { Code, Muted } from '../ui/text';
import type { Selected } from './picking';

interface Props {
  view: GraphView;
  selected: Selected | null;
  onSelect: (selected: Selected) => void;
  onActivate: (node: ViewNode) => void;
}

/** The same view as the canvas, as a table. */
export function GraphList({ view, selected, onSelect, onActivate }: Props): ReactNode {
  const rows = view.nodes.map((node) => ({ node, incoming: 0, outgoing: 0 }));
  for (const { from, to, weight } of view.edges) {
    rows[from]!.outgoing += weight;
    rows[to]!.incoming += weight;
  }
  rows.sort(({ node: a }, { node: b }) => (a.column ?? 0) - (b.column ?? 0) || compareText(a.name, b.name));
  const placeOf = ({ column }: ViewNode): string => {
    const title = view.columns.find((heading) => heading.column === column)?.title || 'In focus';
    return view.mode === 'focus' && Math.abs(column!) > 1
      ? `${column! < 0 ? 'Dependents' : 'Dependencies'}, ${title}`
      : title;
  };
  return (
    <div className="h-full bg-surface">
      <VirtualTable
        label="Nodes of the graph"
        items={rows}
        total={rows.length}
        height="h-full"
        isChosen={({ node }) => node.id === selected?.id}
        columns={[
          {
            title: 'Node',
            width: 'minmax(0,3fr)',
            cell: ({ node }) => (
              <button
                type="button"
                aria-label={node.name}
                onClick={() => onSelect({ id: node.id })}
                className="flex min-w-0 items-center gap-2 py-1 hover:text-accent"
              >
                {node.label === null ? (
                  <Folder className="size-3.5 shrink-0 text-muted" />
                ) : (
                  <Box className="size-3.5 shrink-0 text-muted" />
                )}
                <Code text={node.name} />
              </button>
            ),
          },
          view.columns.length > 0 && { title: 'Place', cell: ({ node }) => <Muted>{placeOf(node)}</Muted> },
          view.nodes.some(({ category }) => category !== null) && {
            title: 'Category',
            isOptional: true,
            cell: ({ node }) => <Muted>{node.category}</Muted>,
          },
          {
            title: 'Targets',
            width: '4rem',
            isNumber: true,
            isOptional: true,
            cell: ({ node }) => formatCount(node.size),
          },
          {
            title: 'Edges in',
            width: '4rem',
            isNumber: true,
            isOptional: true,
            cell: ({ incoming }) => formatCount(incoming),
          },
          {
            title: 'Edges out',
            width: '4rem',
            isNumber: true,
            isOptional: true,
            cell: ({ outgoing }) => formatCount(outgoing),
          },
          {
            title: 'Action',
            width: '4rem',
            isNumber: true,
            cell: ({ node }) => (
              <Button
                aria-label={`${node.label === null ? 'Open' : 'Focus on'} ${node.name}`}
                onClick={() => onActivate(node)}
              >
                {node.label === null ? 'Open' : 'Focus'}
              </Button>
            ),
          },
        ]}
      />
    </div>
  );
}
