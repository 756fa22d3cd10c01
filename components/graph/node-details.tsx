'use client';

import { Crosshair, FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ViewNode } from '@/lib/api/graph';
import { countOf, formatCount } from '@/lib/text/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { TargetFacts } from '../targets/target-facts';
import { Button, ButtonLink } from '../ui/button';
import { Tabs } from '../ui/controls';
import { DataTable, VirtualTable } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Await, Empty } from '../ui/states';
import { Code, Muted } from '../ui/text';
import type { InspectorProps } from './inspector-props';
import { NO_SUBJECT } from './use-graph-state';

type Props = InspectorProps & { node: ViewNode };

export function NodeDetails(props: Props): ReactNode {
  const { node, snapshotOf } = props;
  const snapshot = snapshotOf(node);
  const target = useApi(
    'GET target',
    { label: node.label, ...(snapshot && { snapshot }) },
    { enabled: node.label !== null },
  );
  return (
    <>
      <Actions {...props} />
      {node.label === null ? (
        <p className="px-4 py-2.5 text-muted">
          {countOf(node.size, 'target')}, with {countOf(node.edgesInside, 'edge')} among them.
        </p>
      ) : (
        <Await query={target}>{(found) => <TargetFacts target={found} />}</Await>
      )}
      <Neighbours {...props} />
    </>
  );
}

function Actions({ node, view, params, snapshotOf, onActivate, setState }: Props): ReactNode {
  const { href } = usePlace();
  const { label, folder, column } = node;
  const snapshot = snapshotOf(node);
  const ends =
    column! < 0 ? { from: label, to: params.focus, library: params.library } : { from: params.focus, to: label };
  const canExplain = view.mode === 'focus' && label !== null && column !== 0 && ends.from;
  return (
    <div className="flex flex-wrap gap-2 px-4 py-2.5">
      {(label === null || setState) && (
        <Button look="primary" onClick={() => onActivate(node)}>
          {label === null ? <FolderOpen /> : <Crosshair />} {label === null ? 'Open' : 'Focus'}
        </Button>
      )}
      {label !== null && (
        <ButtonLink href={href('target', { label, ...(snapshot && { snapshot }) })}>Its page</ButtonLink>
      )}
      {canExplain && <ButtonLink href={href('graph', ends)}>Why?</ButtonLink>}
      {folder !== null && setState && (
        <Button
          onClick={() => void setState({ ...(column === null ? NO_SUBJECT : { open: null, select: null }), folder })}
        >
          Only this folder
        </Button>
      )}
      {node.openedFrom !== null && setState && (
        <Button
          onClick={() =>
            void setState(({ open }) => ({ open: open.filter((id) => id !== node.openedFrom), select: null }))
          }
        >
          Close its group
        </Button>
      )}
    </div>
  );
}

function Neighbours({ node, view, params, onSelect }: Props): ReactNode {
  const at = view.nodes.indexOf(node);
  const edges = {
    needs: view.edges.filter(({ from }) => from === at),
    neededBy: view.edges.filter(({ to }) => to === at),
  };
  const [tab, setTab] = useState<'needs' | 'neededBy' | 'members'>(edges.needs.length > 0 ? 'needs' : 'neededBy');
  const members = usePagedApi('GET graph/members', { ...params, node: node.id }, { enabled: tab === 'members' });
  const tabs = [
    { value: 'needs', title: 'Needs', count: edges.needs.length },
    { value: 'neededBy', title: 'Needed by', count: edges.neededBy.length },
    { value: 'members', title: 'Targets', count: node.size },
  ] as const;
  return (
    <div>
      <Tabs
        label="Neighbours in this view"
        value={tab}
        choices={node.label === null ? tabs : tabs.slice(0, 2)}
        onChange={setTab}
      />
      {tab === 'members' ? (
        <DataTable
          label="Targets in the group"
          list={members}
          height="max-h-[60dvh]"
          empty="The group is empty"
          columns={[{ title: 'Target', cell: ({ label }) => <TargetLink label={label} /> }]}
        />
      ) : edges[tab].length === 0 ? (
        <Empty title="None in this view" />
      ) : (
        <VirtualTable
          label="Edges"
          items={edges[tab]}
          total={edges[tab].length}
          height="max-h-[60dvh]"
          columns={[
            {
              title: 'Node',
              cell: ({ from, to }) => {
                const { name } = view.nodes[tab === 'needs' ? to : from]!;
                return (
                  <button
                    type="button"
                    aria-label={`The edges of ${name}`}
                    onClick={() => onSelect({ id: view.nodes[from]!.id, to: view.nodes[to]!.id })}
                    className="min-w-0 py-1 text-left hover:text-accent"
                  >
                    <Code text={name} />
                  </button>
                );
              },
            },
            {
              title: 'Edges',
              width: '4.5rem',
              isNumber: true,
              cell: ({ weight, types }) => <Muted>{weight > 1 ? formatCount(weight) : types.join(', ')}</Muted>,
            },
          ]}
        />
      )}
    </div>
  );
}
