'use client';

import { ArrowRight, Crosshair, Route, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_FOCUS_DEPTH, MAX_NODE_BUDGET } from '@/lib/api/names';
import { countOf, formatCount } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { TargetPicker } from '../targets/target-picker';
import { Button } from '../ui/button';
import { Segmented, Select, Stepper } from '../ui/controls';
import { Toolbar } from '../ui/page';
import { Code } from '../ui/text';
import { GraphFilters } from './graph-filters';
import { NO_SUBJECT, type GraphState, type SetGraphState } from './use-graph-state';
import { MAX_NODES_IN_COLUMNS, type ViewParams } from './use-graph-view';

interface Props {
  state: GraphState;
  setState: SetGraphState;
}

const VIEWS = [
  { value: 'graph', title: 'Graph' },
  { value: 'matrix', title: 'Matrix' },
  { value: 'list', title: 'List' },
] as const;
const GROUPS = [
  { value: 'folder', title: 'Folder' },
  { value: 'owner', title: 'Owner' },
  { value: 'kind', title: 'Kind' },
  { value: 'layer', title: 'Layer' },
  { value: 'depth', title: 'Depth' },
] as const;
const COLOURS = [
  { value: 'auto', title: 'Automatic' },
  { value: 'folder', title: 'Top folder' },
  { value: 'kind', title: 'Kind' },
  { value: 'owner', title: 'Owner' },
  { value: 'result', title: 'Last build' },
  { value: 'cost', title: 'Rebuilding caused' },
  { value: 'none', title: 'None' },
] as const;
const BUDGETS = [150, 500, 2000, MAX_NODE_BUDGET];

interface ToolbarProps extends Props {
  fixed: ViewParams | undefined;
  shownAs: NonNullable<GraphState['view']>;
}

export function GraphToolbar({ state, setState, fixed, shownAs }: ToolbarProps): ReactNode {
  const facets = useApi('GET facets').data;
  const isFocus = Boolean(fixed?.focus ?? state.focus ?? state.library) && state.from === null;
  const hasLevels = facets && facets.levels.length > 1 && !isFocus && state.from === null && state.cycle === null;
  const groups = GROUPS.filter(({ value }) => value === state.group || value !== 'layer' || facets?.hasLayers);
  const offered = BUDGETS.filter((count) => !isFocus || count <= MAX_NODES_IN_COLUMNS);
  const budgets = [...new Set([...offered, state.nodes ?? []].flat())].map((count) => ({
    value: String(count),
    title: formatCount(count),
  }));
  return (
    <Toolbar>
      {!fixed && <Subject state={state} setState={setState} />}
      {isFocus && (
        <Stepper
          label="Dependents"
          value={state.dependents}
          max={MAX_FOCUS_DEPTH}
          onChange={(dependents) => setState({ dependents })}
        />
      )}
      {isFocus && (
        <Stepper
          label="Dependencies"
          value={state.dependencies}
          max={MAX_FOCUS_DEPTH}
          onChange={(dependencies) => setState({ dependencies })}
        />
      )}
      {hasLevels && (
        <Select
          label="Show"
          value={state.level ?? facets.defaultLevel ?? ''}
          choices={facets.levels.map(({ value, count }) => ({
            value,
            title: fixed ? `${value}s` : countOf(count, value),
          }))}
          onChange={(level) => setState({ level, open: null })}
        />
      )}
      {state.open.length > 0 && (
        <Button onClick={() => void setState({ open: null })}>Close {countOf(state.open.length, 'group')}</Button>
      )}
      <span className="hidden flex-1 sm:block" />
      {!fixed?.group && (
        <Select
          label="Group"
          value={state.group}
          choices={groups}
          onChange={(group) => setState({ group, open: null })}
        />
      )}
      {!fixed && (
        <>
          <Select label="Colour" value={state.colour} choices={COLOURS} onChange={(colour) => setState({ colour })} />
          <Select
            label="Nodes"
            value={String(state.nodes ?? '')}
            choices={[{ value: '', title: 'Fit' }, ...budgets]}
            onChange={(nodes) => setState({ nodes: Number(nodes) || null, open: null })}
          />
          <GraphFilters state={state} setState={setState} facets={facets} />
        </>
      )}
      <Segmented label="View" value={shownAs} choices={VIEWS} onChange={(view) => setState({ view })} />
    </Toolbar>
  );
}

/** The subject of the view, with controls to change it. */
function Subject({ state, setState }: Props): ReactNode {
  const { focus, library, from, to, cycle, folder, q } = state;
  const start = from ?? focus;
  const chip = (title: string, name: string | null, cleared: Parameters<SetGraphState>[0]): ReactNode =>
    name !== null && (
      <Button
        look="chosen"
        title={name}
        aria-label={`Clear ${title.toLowerCase()} ${name}`}
        onClick={() => void setState(cleared)}
        className="max-w-full"
      >
        <span className="font-normal">{title}</span>{' '}
        <span className="max-w-64 min-w-0">
          <Code text={name} />
        </span>{' '}
        <X />
      </Button>
    );
  return (
    <>
      {start === null && library === null && (
        <TargetPicker
          label="Focus on a target"
          onPick={(label) => setState({ ...NO_SUBJECT, focus: label })}
          trigger={
            <Button>
              <Crosshair /> Focus on a target
            </Button>
          }
        />
      )}
      {chip(from === null ? 'Focus' : 'From', start, { ...NO_SUBJECT, focus: to })}
      {from !== null && <ArrowRight aria-hidden className="size-4 text-muted" />}
      {chip('To', to, { ...NO_SUBJECT, focus: from })}
      {chip('Library', library, { ...NO_SUBJECT, focus: from })}
      {chip('Cycle of', cycle, NO_SUBJECT)}
      {chip('In', folder, { folder: null, open: null })}
      {chip('Matching', q, { q: null, open: null, nodes: null })}
      {focus !== null && from === null && (
        <TargetPicker
          label="Why does it depend on…"
          onPick={(label) => setState({ ...NO_SUBJECT, from: focus, to: label })}
          trigger={
            <Button>
              <Route /> Why?
            </Button>
          }
        />
      )}
    </>
  );
}
