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
});
export type ViewNode = z.infer<typeof viewNode>;

const viewEdge = z.object({
  from: z.number().describe('An index into `nodes`.'),
  to: z.number(),
  weight: z.number(),
  types: z.array(z.string()),
  cut: z.boolean().describe('In the view of a cycle: one of the few that would break it.'),
  drawn: z.boolean().describe('False for those shown only while one of their ends is selected.'),
});
export type ViewEdge = z.infer<typeof viewEdge>;

const graphView = z.object({
  mode: z.enum(['roll-up', 'focus', 'why', 'compare']),
  level: z.string().nullable(),
  nodes: z.array(viewNode),
  edges: z.array(viewEdge),
  columns: z.array(z.object({ column: z.number(), title: z.string() })),
  targetCount: z.number(),
  edgeCount: z.number().describe('Between drawn nodes. Above the length of `edges` where those were cut short.'),
  hidden: z.object({ filtered: z.number(), hubs: z.number(), generators: z.number(), beyondDepth: z.number() }),
});
export type GraphView = z.infer<typeof graphView>;

export const graphEndpoints = {
  'GET graph': {
    needs: 'read',
    summary: 'A drawable view of the graph: a roll-up, a focus, the paths between two targets, or a comparison.',
    request: view.extend({
      colour: z.enum(['kind', 'owner', 'result']).optional(),
      select: z.string().optional().describe('A node whose edges are all included, even where the rest are cut short.'),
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
