/**
 * The fields of a provenance predicate that are kept. Parameters and the environment may hold anything, and are
 * dropped.
 */
import { z } from 'zod';
import type { Entries } from '../reading/entries';
import { resource, type Resource, type Statement } from './statements';

export interface Provenance {
  builder: string;
  inputs: Resource[];
  buildType: string | undefined;
  workflow: string | undefined;
  commit: string | undefined;
  runId: string | undefined;
  startedOn: string | undefined;
  finishedOn: string | undefined;
}

const text = z.string().optional().catch(undefined);
/** BuildKit leaves the id empty unless it is given one. */
const builder = z.object({ id: text });
const UNKNOWN_BUILDER = 'unknown builder';
const resources = z.array(resource).nullish();

const version1 = z
  .object({
    buildDefinition: z.object({
      buildType: text,
      externalParameters: z
        .object({ workflow: z.object({ path: text }) })
        .optional()
        .catch(undefined),
      resolvedDependencies: resources,
    }),
    runDetails: z.object({
      builder,
      metadata: z.object({ invocationId: text, invocationID: text, startedOn: text, finishedOn: text }).nullish(),
    }),
  })
  .transform(({ buildDefinition, runDetails: { builder, metadata } }): Provenance => {
    const inputs = buildDefinition.resolvedDependencies ?? [];
    return {
      builder: builder.id || buildDefinition.buildType || UNKNOWN_BUILDER,
      inputs,
      buildType: buildDefinition.buildType,
      workflow: buildDefinition.externalParameters?.workflow.path,
      commit: inputs.map(commitOf).find(Boolean),
      runId: metadata?.invocationId ?? metadata?.invocationID,
      startedOn: metadata?.startedOn,
      finishedOn: metadata?.finishedOn,
    };
  });

/** v0.1 and v0.2. Generators disagree on the case of "ID". */
const version0 = z
  .object({
    builder,
    buildType: text,
    invocation: z.object({ configSource: resource.extend({ entryPoint: text }).nullish() }).nullish(),
    materials: resources,
    metadata: z
      .object({ buildInvocationId: text, buildInvocationID: text, buildStartedOn: text, buildFinishedOn: text })
      .nullish(),
  })
  .transform(({ builder, buildType, invocation, materials, metadata }): Provenance => {
    const inputs = materials ?? [];
    return {
      builder: builder.id || buildType || UNKNOWN_BUILDER,
      inputs,
      buildType,
      workflow: invocation?.configSource?.entryPoint,
      commit: invocation?.configSource?.digest?.sha1 ?? inputs.map(commitOf).find(Boolean),
      runId: metadata?.buildInvocationId ?? metadata?.buildInvocationID,
      startedOn: metadata?.buildStartedOn,
      finishedOn: metadata?.buildFinishedOn,
    };
  });

const PROVENANCE = /^https:\/\/slsa\.dev\/provenance\/v(\d+)/;

/** SBOMs and test results use the same wrapper. */
export function isProvenance({ predicateType }: Statement): boolean {
  return PROVENANCE.test(predicateType);
}

export function provenanceOf(
  { predicateType, predicate }: Statement,
  line: number,
  entries: Entries,
): Provenance | undefined {
  const isOld = PROVENANCE.exec(predicateType)?.[1] === '0';
  return isOld ? entries.take(version0, predicate, line) : entries.take(version1, predicate, line);
}

export function commitOf({ uri, digest }: Resource): string | undefined {
  return digest?.gitCommit ?? (uri?.startsWith('git+') ? digest?.sha1 : undefined);
}
