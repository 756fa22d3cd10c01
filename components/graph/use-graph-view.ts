import { keepPreviousData, useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import type { ParamsOf } from '@/lib/api/contract';
import type { GraphView } from '@/lib/api/graph';
import { COLUMNS_IN_BUDGET, DEFAULT_NODE_BUDGET } from '@/lib/api/names';
import { gridOf } from '@/lib/graph/layout/grid';
import { callApi } from '../data/call-api';
import { useApi, usePlacedParams } from '../data/use-api';
import { NO_SUBJECT, type GraphState } from './use-graph-state';
import type { Size } from '../ui/use-size';

export type ViewParams = ParamsOf<'GET graph'>;

interface Answer {
  view: GraphView;
  params: ViewParams;
  /** All that decides the view, but for what only makes it grow or changes its colours. */
  subject: string;
}

/** The share of the grid that a roll-up fills. The rest is room for edges. */
const ROLL_UP_FILL = 0.5;

/** As many nodes as this window shows with readable labels. */
function budgetFor(size: Size, hasColumns: boolean): number {
  const { columns, rows } = gridOf(size);
  return Math.min(
    Math.floor(hasColumns ? COLUMNS_IN_BUDGET * rows : Math.max(ROLL_UP_FILL * columns * rows, 24)),
    DEFAULT_NODE_BUDGET,
  );
}

function useViewQuery(state: GraphState, fixed: ViewParams, size: Size | undefined): UseQueryOptions<Answer> {
  const { select, selectTo, view, ...asked } = { ...state, ...fixed };
  const nodes = asked.nodes ?? (size && budgetFor(size, Boolean(asked.focus ?? asked.library ?? asked.from)));
  const params = usePlacedParams('GET graph', { ...asked, nodes });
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
): { query: UseQueryResult<Answer>; view: GraphView | undefined } {
  const { select } = state;
  const query = useQuery({ ...useViewQuery(state, fixed ?? {}, size), placeholderData: keepPreviousData });
  // The first click of a double click selects, so the view that the second leads to can be on its way.
  const focus = query.data?.view.nodes.find(({ id }) => id === select)?.label ?? null;
  const likelyNext = useViewQuery({ ...state, ...NO_SUBJECT, open: [], focus }, {}, size);
  useQuery({ ...likelyNext, enabled: !fixed && focus !== null, notifyOnChangeProps: [] });
  // Where the server cut the edges short, those of the selected node have to be asked for.
  const view = query.data?.view;
  const needsMore = Boolean(select && view && !query.isPlaceholderData && view.edges.length < view.edgeCount);
  const fuller = useApi('GET graph', { ...query.data?.params, select }, { enabled: needsMore });
  return { query, view: (needsMore && fuller.data) || view };
}
