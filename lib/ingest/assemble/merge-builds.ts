/** Several inputs may describe one run: a log and its buildstats, an event stream and its JUnit reports. */
import { mergePair } from '@/lib/builds/merge-pair';
import { groupBy } from '@/lib/collections/collections';
import type { BuildSource } from '@/lib/formats/format';
import type { AssembledBuild } from '@/lib/model/assembled';
import { joinJobParts } from './join-job';
import type { SourcedBuild } from './join-job';

const ROLES: BuildSource['role'][] = ['witness', 'events', 'log', 'timings', 'actions', 'tests'];

/**
 * Records with the same run id are one run. The rest are merged too, unless that is ambiguous: two inputs in the same
 * role, two run ids or two tools mean several runs, and the records cannot be assigned to them.
 */
export function mergeBuilds(records: SourcedBuild[]): AssembledBuild[] {
  const runs = [...groupBy(records, (record) => record.build.run.runId ?? record).values()];
  const roles = runs.flatMap((run) => [...new Set(run.map(({ source }) => source.role))]);
  const tools = new Set(records.flatMap(({ source, build }) => (source.fitsAnyTool ? [] : build.system)));
  const idsBySystem = groupBy(
    records.filter(({ build }) => build.run.runId !== undefined),
    ({ build }) => build.system,
  );
  const hasSeveralIds = [...idsBySystem.values()].some(
    (ofSystem) => new Set(ofSystem.map(({ build }) => build.run.runId)).size > 1,
  );
  const isOneRun = records.length > 0 && new Set(roles).size === roles.length && tools.size <= 1 && !hasSeveralIds;
  const isWitnessed = roles.filter((role) => role === 'witness').length === 1;
  const rankOf = ({ source }: SourcedBuild): number => ROLES.indexOf(source.role) + (source.fitsAnyTool ? 0.5 : 0);
  return (isOneRun || isWitnessed ? [joinJobParts(records)] : runs).map((run) => {
    const sorted = run.toSorted((a, b) => rankOf(a) - rankOf(b));
    const { system } = (sorted.find(({ source }) => !source.fitsAnyTool) ?? sorted[0]!).build;
    const isReportOnly = sorted.every(({ source }) => source.role === 'tests' && source.fitsAnyTool);
    const merged = sorted.map(({ build }) => build).reduce(mergePair);
    // The CI system's timestamps are used only if the tool gives no time of its own.
    const stampedAt = sorted.find(({ job }) => job?.startedAt)?.job?.startedAt;
    if (stampedAt) merged.run.startedAt ??= stampedAt;
    if (hasUnseenFailure(sorted) && merged.run.outcome === 'success') merged.run.outcome = 'failure';
    const isAddition = sorted.every(({ source }) => source.role === 'timings' || source.role === 'actions');
    return { ...merged, system, ...(isReportOnly && { isReportOnly }), ...(isAddition && { isAddition }) };
  });
}

/** The log of a tool that ran no test cannot overrule a report of failed ones. */
function hasUnseenFailure([first, ...rest]: SourcedBuild[]): boolean {
  if (first?.source.role !== 'log' || first.build.tests.length > 0) return false;
  return rest.some(({ source, build }) => source.role === 'tests' && build.run.outcome === 'failure');
}
