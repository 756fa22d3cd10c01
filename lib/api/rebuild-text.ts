/** The words for reruns and costs that the pages and the command line share. */
import { countOf, formatCount, formatDuration } from '@/lib/text/wording';
import type { AnswerOf, ItemOf } from './contract';
import type { CostBasis, CostEvidence } from './rebuilds';

type Reran = AnswerOf<'GET builds/{id}/reran'>;

export function describeCause({ kind, path, name, label }: ItemOf<'GET builds/{id}/reran'>['cause']): string {
  if (kind === 'source') return `${path} changed`;
  if (kind === 'environment') return `The variable ${name} changed`;
  if (kind === 'command') return name ? `The ${name} changed` : `The command${label ? ` of ${label}` : ''} changed`;
  if (kind === 'not-deterministic') return `${label} gave a different output for the same inputs`;
  if (kind === 'new') return label ? `${label} had no earlier result` : 'No earlier result';
  return path ? `${path} changed, and the log does not say why` : 'The data does not tell';
}

export function describeBasis({ basis, base }: Reran): string {
  if (basis === 'actions') return 'From the inputs that both builds recorded.';
  if (basis === 'tool') return "From the tool's own explanation.";
  if (basis === 'commits')
    return 'An inference from the files that changed between the commits. The tool did not say why.';
  return base ? 'No data shows what changed between these builds.' : 'There is no earlier build to compare with.';
}

export function formatCost({ cost, costMs }: { cost: number; costMs: number | null }, basis: CostBasis): string {
  return basis === 'time' ? formatDuration(costMs ?? 0) : countOf(cost, 'target');
}

export function describeEvidence({
  basis,
  commitCount,
  since,
  timedCount,
  targetCount,
  uncounted,
}: CostEvidence): string[] {
  const timed = `Times are known for ${formatCount(timedCount)} of ${countOf(targetCount, 'target')}`;
  const notCounted = [
    uncounted.global > 0 && `changes that may affect anything (${countOf(uncounted.global, 'commit')})`,
    uncounted.definitions > 0 &&
      `edits to files that define several targets (${countOf(uncounted.definitions, 'commit')})`,
    uncounted.unknown > 0 && `${countOf(uncounted.unknown, 'commit')} whose files are not known`,
  ].filter(Boolean);
  return [
    `An estimate from ${countOf(commitCount, 'commit')}${since ? ` since ${since.slice(0, 10)}` : ''}, as if each change rebuilt all that depends on it.`,
    timedCount === 0
      ? 'No build gives times for these targets, so targets are counted.'
      : basis === 'time'
        ? `${timed}${timedCount < targetCount ? '; the others count as zero' : ''}.`
        : 'Targets are counted, and their build time is ignored.',
    ...(notCounted.length > 0 ? [`Not counted: ${notCounted.join('; ')}.`] : []),
  ];
}

export function describeCut(cut: AnswerOf<'GET cut'>): string {
  if (cut.total === 0) return `Nothing would be freed. It is still needed through ${cut.stillThrough.join(' → ')}.`;
  const time = cut.cleanBuildMs ? `, which take ${formatDuration(cut.cleanBuildMs)} to build` : '';
  const saved =
    cut.commitCount > 0
      ? ` That would have saved about ${formatCost(cut, cut.basis)} of rebuilding in the period.`
      : '';
  return `It would no longer need ${countOf(cut.total, 'target')}${time}.${saved}`;
}
