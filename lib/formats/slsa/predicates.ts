/** The fields of a provenance predicate that are kept. Parameters and the environment may hold anything, and are not. */
import { z } from 'zod';
import { expectShape } from '../reading/shape';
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
const builder = z.object({ id: z.string().min(1) });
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
      builder: builder.id,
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
      builder: builder.id,
      inputs,
      buildType,
      workflow: invocation?.configSource?.entryPoint,
      commit: invocation?.configSource?.digest?.sha1 ?? inputs.map(commitOf).find(Boolean),
      runId: metadata?.buildInvocationId ?? metadata?.buildInvocationID,
      startedOn: metadata?.buildStartedOn,
      finishedOn: metadata?.buildFinishedOn,
    };
  });

/** Undefined for any other kind of claim: SBOMs and test results use the same wrapper. */
export function provenanceOf({ predicateType, predicate }: Statement, line: number): Provenance | undefined {
  const major = /^https:\/\/slsa\.dev\/provenance\/v(\d+)/.exec(predicateType)?.[1];
  if (major === undefined) return undefined;
  return major === '0' ? expectShape(version0, predicate, line) : expectShape(version1, predicate, line);
}

export function commitOf({ uri, digest }: Resource): string | undefined {
  return digest?.gitCommit ?? (uri?.startsWith('git+') ? digest?.sha1 : undefined);
}
