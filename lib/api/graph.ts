import { z } from 'zod';
import { flag, inSnapshot, listOf, many, paging, wholeNumber, type Endpoint } from './common';
import { DEFAULT_NODE_BUDGET, MAX_FOCUS_DEPTH, MAX_NODE_BUDGET } from './names';
import { edgeFilter, targetFilters, targetSummary } from './targets';

const view = inSnapshot.extend({
  focus: z.string().optional().describe('A label: its dependents on one side, its dependencies on the other.'),
  library: z.string().optional().describe('Focus on every version of a library.'),
  dependents: wholeNumber.max(MAX_FOCUS_DEPTH).default(1),
  dependencies: wholeNumber.max(MAX_FOCUS_DEPTH).default(1),
  from: z.string().optional().describe('With `to` or `library`: every shortest path from this target to that.'),
  to: z.string().optional(),
  cycle: z.string().optional().describe('Only the targets on a cycle with this one.'),
  base: z.string().optional().describe('A snapshot: what changed since it, on the union of the two graphs.'),
  group: z.enum(['folder', 'owner', 'kind', 'layer', 'depth']).default('folder'),
  open: many.default([]).describe('Ids of groups to open.'),
  nodes: wholeNumber.min(8).max(MAX_NODE_BUDGET).default(DEFAULT_NODE_BUDGET),
  ...targetFilters.omit({ installed: true, image: true }).shape,
  ...edgeFilter,
  hideHubs: flag.default(false),
  hideGenerators: flag.default(false),
});
export type ViewRequest = z.infer<typeof view>;

const viewNode = z.object({
  id: z.string(),
  label: z.string().nullable().describe('Null for a group.'),
  title: z.string(),
  caption: z.string(),
  name: z.string().describe('The label, or the whole path of a group.'),
  folder: z.string().nullable().describe('For a group that is a whole folder.'),
  size: z.number(),
  edgesInside: z.number(),
  column: z.number().nullable(),
  isSubject: z.boolean(),
  openedFrom: z.string().nullable(),
  category: z.string().nullable().describe('What to colour it by.'),
  frame: z.string().nullable().describe('The id of the frame around it.'),
  foundation: z.boolean().describe('About 40% of the other nodes need it, or the group that it was opened from.'),
  usedBy: z.number().describe('How many other nodes need it.'),
  layer: z.number().describe('The longest chain of nodes below it. Only a `back` edge leads to a higher layer.'),
  external: z.boolean().describe('All of it is third party.'),
  gathered: z.boolean().describe('The node groups unrelated targets, so a cycle through it may not be a real cycle.'),
});
export type ViewNode = z.infer<typeof viewNode>;

const viewFrame = z.object({
  id: z.string().describe('The id of the group that this frame becomes when closed.'),
  title: z.string().describe('Its path from the frame around it.'),
  parent: z.string().nullable(),
  name: z.string(),
  size: z.number(),
  foundation: z.boolean(),
  opened: z.boolean().describe('Opened by `open` or a large `nodes`, not by the roll-up.'),
});
export type ViewFrame = z.infer<typeof viewFrame>;

const account = z
  .enum(['arrow', 'implied', 'foundation', 'cycle', 'outline'])
  .describe(
    'How the diagram shows the edge: as an arrow, by a path of arrows, as a use of a foundation, as closing a cycle, ' +
      'or as part of an edge of the outline.',
  );

const viewEdge = z.object({
  from: z.number().describe('An index into `nodes`.'),
  to: z.number(),
  weight: z.number(),
  types: z.array(z.string()),
  cut: z.boolean().describe('In the view of a cycle: one of the few edges whose removal would break it.'),
  drawn: z.boolean().describe('False for those shown only while one of their ends is selected.'),
  back: z.boolean().describe('It runs against the layers, and closes a cycle of nodes.'),
  account,
});
export type ViewEdge = z.infer<typeof viewEdge>;

const diagram = z.object({
  nodes: z.array(viewNode),
  frames: z.array(viewFrame),
  edges: z.array(viewEdge),
  accounts: z
    .object({ arrow: z.number(), implied: z.number(), foundation: z.number(), cycle: z.number(), outline: z.number() })
    .describe('The number of edges for each `account` value, including truncated edges.'),
});
export type Diagram = z.infer<typeof diagram>;

const colouring = z.enum(['kind', 'owner', 'result', 'folder', 'cost']);
export type Colouring = z.infer<typeof colouring>;

const graphView = z.object({
  mode: z.enum(['roll-up', 'focus', 'why', 'compare']),
  level: z.string().nullable(),
  ...diagram.shape,
  outline: diagram
    .nullable()
    .describe('For a view of many nodes, the zoomed-out view. Each of its nodes is a frame or a node of the view.'),
  colouredBy: colouring.nullable(),
  columns: z.array(z.object({ column: z.number(), title: z.string() })),
  targetCount: z.number(),
  edgeCount: z
    .number()
    .describe('The number of edges between drawn nodes. Greater than the length of `edges` if that list is truncated.'),
  hidden: z.object({ filtered: z.number(), hubs: z.number(), generators: z.number(), beyondDepth: z.number() }),
});
export type GraphView = z.infer<typeof graphView>;

export const graphEndpoints = {
  'GET graph': {
    needs: 'read',
    summary: 'A drawable view of the graph: a roll-up, a focus, the paths between two targets, or a comparison.',
    request: view.extend({
      colour: z
        .enum([...colouring.options, 'auto'])
        .optional()
        .describe('`auto` groups by owner if the owners differ between targets, otherwise by top folder.'),
      select: z
        .string()
        .optional()
        .describe('A node whose edges are all included, even if the other edges are truncated.'),
    }),
    answer: graphView,
  },
  'GET graph/members': {
    needs: 'read',
    summary: 'The targets in one node of a view.',
    request: view.extend({ ...paging, node: z.string() }),
    answer: listOf(targetSummary),
  },
  'GET graph/edges': {
    needs: 'read',
    summary:
      "The edges behind one edge of a view. Between two targets, also those between their children, such as a recipe's tasks.",
    request: view.extend({ ...paging, fromNode: z.string(), toNode: z.string() }),
    answer: listOf(z.object({ from: z.string(), to: z.string(), type: z.string(), via: z.string().nullable() })),
  },
} satisfies Record<string, Endpoint>;
