import { keepPreviousData, useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import type { ParamsOf } from '@/lib/api/contract';
import type { GraphView } from '@/lib/api/graph';
import { COLUMNS_IN_BUDGET, DEFAULT_NODE_BUDGET } from '@/lib/api/names';
import { callApi } from '../data/call-api';
import { useApi, usePlacedParams } from '../data/use-api';
import type { Size } from '../ui/use-size';
import { boxesFitting, rowsFitting } from './layout/grid';
import { NO_SUBJECT, type GraphState } from './use-graph-state';

export type ViewParams = ParamsOf<'GET graph'>;

interface Answer {
  view: GraphView;
  params: ViewParams;
  /** Everything that determines the view, except what only expands it or changes its colours. */
  subject: string;
}

/** Columns have no zoomed-out view, so all their boxes are drawn at once. */
export const MAX_NODES_IN_COLUMNS = 500;

/** Unless a number was chosen, as many nodes as this window shows with readable labels. */
function budgetFor(size: Size, hasColumns: boolean, chosen: number | null | undefined): number {
  if (!hasColumns) return chosen ?? boxesFitting(size);
  return Math.min(chosen ?? Math.min(COLUMNS_IN_BUDGET * rowsFitting(size), DEFAULT_NODE_BUDGET), MAX_NODES_IN_COLUMNS);
}

function useViewQuery(state: GraphState, fixed: ViewParams, size: Size | undefined): UseQueryOptions<Answer> {
  const { select, selectTo, view, ...asked } = { ...state, ...fixed };
  const nodes = size && budgetFor(size, Boolean(asked.focus ?? asked.library ?? asked.from), asked.nodes);
  const params = usePlacedParams('GET graph', {
    ...asked,
    nodes,
    colour: asked.colour === 'none' ? null : asked.colour,
  });
  return {
    queryKey: ['GET graph', params, 'view'],
    async queryFn(): Promise<Answer> {
      const { open, dependents, dependencies, colour, ...subject } = params;
      return { view: await callApi('GET graph', params), params, subject: JSON.stringify(subject) };
    },
    enabled: nodes !== undefined,
  };
}

export function useGraphView(
  state: GraphState,
  fixed: ViewParams | undefined,
  size: Size | undefined,
  touched: string | null,
): { query: UseQueryResult<Answer>; view: GraphView | undefined } {
  const { select } = state;
  const query = useQuery({ ...useViewQuery(state, fixed ?? {}, size), placeholderData: keepPreviousData });
  // After the first click of a double click, prefetches the view that the second click opens.
  const focus = query.data?.view.nodes.find(({ id }) => id === touched)?.label ?? null;
  const likelyNext = useViewQuery({ ...state, ...NO_SUBJECT, open: [], focus }, {}, size);
  useQuery({ ...likelyNext, enabled: !fixed && focus !== null, notifyOnChangeProps: [] });
  // If the server truncated the edges, the edges of the selected node must be fetched.
  const view = query.data?.view;
  const needsMore = Boolean(select && view && !query.isPlaceholderData && view.edges.length < view.edgeCount);
  const fuller = useApi('GET graph', { ...query.data?.params, select }, { enabled: needsMore });
  return { query, view: (needsMore && fuller.data) || view };
}
