import {
  parseAsBoolean,
  parseAsInteger,
  parseAsNativeArrayOf,
  parseAsString,
  parseAsStringLiteral,
  useQueryStates,
  type inferParserType,
  type UseQueryStatesReturn,
} from 'nuqs';

const list = parseAsNativeArrayOf(parseAsString);

/** Named as in the API, except the last three, which only the page uses. */
const PARSERS = {
  focus: parseAsString,
  library: parseAsString,
  dependents: parseAsInteger.withDefault(1),
  dependencies: parseAsInteger.withDefault(1),
  from: parseAsString,
  to: parseAsString,
  cycle: parseAsString,
  group: parseAsStringLiteral(['folder', 'owner', 'kind', 'layer', 'depth']).withDefault('folder'),
  open: list,
  nodes: parseAsInteger,
  level: parseAsString,
  q: parseAsString,
  folder: parseAsString,
  kind: list,
  tag: list,
  owner: list,
  edge: list,
  external: parseAsBoolean,
  hideHubs: parseAsBoolean.withDefault(false),
  hideGenerators: parseAsBoolean.withDefault(false),
  colour: parseAsStringLiteral(['auto', 'folder', 'kind', 'owner', 'result', 'cost', 'none']).withDefault('auto'),
  select: parseAsString,
  selectTo: parseAsString,
  /** Null for whichever suits the view. */
  view: parseAsStringLiteral(['graph', 'matrix', 'list']),
};

export type GraphState = inferParserType<typeof PARSERS>;
export type SetGraphState = UseQueryStatesReturn<typeof PARSERS>[1];

/** The state that is cleared when the subject of the view changes. Filters, grouping and colours are kept. */
export const NO_SUBJECT = {
  focus: null,
  library: null,
  from: null,
  to: null,
  cycle: null,
  folder: null,
  q: null,
  open: null,
  nodes: null,
  select: null,
  selectTo: null,
};

/** The whole state of the graph, in the URL. */
export function useGraphState(): [GraphState, SetGraphState] {
  return useQueryStates(PARSERS, { history: 'push' });
}
