/**
 * Dry runs and run summaries are one document; only a real run has `execution`. For a variable, turbo gives only a
 * hash.
 */
import { z } from 'zod';
import type { Input, Output } from '../format';
import { mapOf } from '../npm/manifest-schema';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';

const text = z
  .string()
  .nullish()
  .transform((value) => value || undefined);
const number = z
  .number()
  .nullish()
  .transform((value) => value ?? undefined);
const texts = z
  .array(z.string().min(1))
  .nullish()
  .transform((value) => value ?? []);
/** Milliseconds since 1970, within what a Date can hold. */
const time = z.number().positive().max(8e15).optional().catch(undefined);
const execution = z.object({ command: text, error: text, startTime: time, endTime: time, exitCode: number }).nullish();

/** Each is `NAME=HASH`. */
const variables = z.object({ configured: texts, inferred: texts }).optional().catch(undefined);

const task = z
  .object({
    taskId: text,
    task: z.string().min(1),
    hash: text,
    cliArguments: z.unknown().optional(),
    environmentVariables: variables,
    package: text,
    directory: text,
    command: text,
    dependencies: texts,
    inputs: mapOf(z.unknown()),
    hashOfExternalDependencies: text,
    outputs: texts,
    expandedOutputs: texts,
    logFile: text,
    cache: z.object({ status: text }).nullish(),
    resolvedTaskDefinition: z.object({ cache: z.boolean().optional().catch(undefined) }).nullish(),
    execution,
  })
  .transform((fields) => ({ ...fields, label: fields.taskId ?? fields.task }));
export type Task = z.infer<typeof task>;

const header = z.object({
  id: text,
  turboVersion: text,
  execution,
  scm: z.object({ sha: text, branch: text }).nullish(),
  globalCacheInputs: z.object({
    files: mapOf(z.unknown()),
    hashOfExternalDependencies: text,
    hashOfInternalDependencies: text,
    environmentVariables: variables,
  }),
});
export type Summary = z.infer<typeof header> & { tasks: Task[] };

/** The command of a task whose package has no script of that name. */
export const NO_SCRIPT = '<NONEXISTENT>';

export function isTurboSummary(head: string): boolean {
  return /^\{[^{[]*"turboVersion"\s*:\s*"/.test(jsonHead(head));
}

export function hasExecution(head: string): boolean {
  return /"execution"\s*:\s*\{/.test(head);
}

export async function readSummary(input: Input, output: Output): Promise<Summary> {
  const entries = new Entries(input.name);
  const tasks: Task[] = [];
  const scalars = new Map<unknown, unknown>();
  const sections = {
    execution: new Map<string, unknown>(),
    scm: new Map<string, unknown>(),
    globalCacheInputs: new Map<string, unknown>(),
  };
  await readJsonValues(input.text(), 2, ({ path: [top, key], value, line }) => {
    if (key === undefined) scalars.set(top, value);
    else if (top === 'tasks') entries.use(task, value, line, (one) => tasks.push(one));
    else if (top === 'execution' || top === 'scm' || top === 'globalCacheInputs') sections[top].set(String(key), value);
  });
  entries.report(output);
  if (!scalars.has('turboVersion')) throw ParseError.malformed('it has no "turboVersion"');
  const fields = {
    id: scalars.get('id'),
    turboVersion: scalars.get('turboVersion'),
    execution: sections.execution.size > 0 ? Object.fromEntries(sections.execution) : undefined,
    scm: Object.fromEntries(sections.scm),
    globalCacheInputs: Object.fromEntries(sections.globalCacheInputs),
  };
  return { ...expectShape(header, fields), tasks };
}
