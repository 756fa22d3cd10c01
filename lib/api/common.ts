import { z } from 'zod';
import { projectSlug } from '@/lib/model/import-options';
import type { Need } from '@/lib/model/roles';

const DEFAULT_LIMIT = 100;
const MAX_LIMIT = 10_000;

export interface Endpoint {
  needs: Need;
  summary: string;
  /** Path parameters, query parameters and the fields of a JSON body, as one object. */
  request: z.ZodObject;
  /** The fields of `request` that are sent as a JSON body. */
  body?: readonly string[];
  answer: z.ZodType;
}

export const flag = z.stringbool();
export const wholeNumber = z.coerce.number().int().min(0);
/** A parameter that may be repeated. */
export const many = z.union([z.string(), z.array(z.string())]).transform((value) => [value].flat());
/** The same for values that hold no comma, which may also be given as `a,b`. */
export const commaList = many.transform((values) => values.flatMap((value) => value.split(',')));
export const time = z.iso.datetime();

export const inProject = z.object({ project: projectSlug });
export const inSnapshot = inProject.extend({
  snapshot: z
    .string()
    .optional()
    .describe("An id, a commit or its prefix, or a branch. Default: the default branch's newest."),
});

export const paging = {
  limit: wholeNumber.min(1).max(MAX_LIMIT).default(DEFAULT_LIMIT),
  cursor: z
    .string()
    .regex(/^\d{1,9}(?:\.\w+)?$/, 'pass the "next" of the page before')
    .optional(),
  format: z.enum(['json', 'csv']).optional().describe('`csv` gives the whole list.'),
};

export function listOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ total: z.ZodNumber; items: z.ZodArray<Item>; next: z.ZodNullable<z.ZodString> }> {
  return z.object({ total: z.number(), items: z.array(item), next: z.string().nullable() });
}

export interface List<Item> {
  total: number;
  items: Item[];
  next: string | null;
}

export const tally = z.array(z.object({ value: z.string(), count: z.number() }));

export const errorAnswer = z.object({
  error: z.object({ code: z.string(), message: z.string(), suggestions: z.array(z.string()).optional() }),
});
export type ErrorAnswer = z.infer<typeof errorAnswer>;

export const behind = z
  .object({ from: z.string(), to: z.string() })
  .nullable()
  .describe('For an edge between recipes: one of the edges between their tasks.');
