import { advisorySeverity, type AdvisorySeverity } from '@/lib/model/advisory-records';

const BY_WORD = new Map<string, AdvisorySeverity>([
  ...advisorySeverity.options.map((word) => [word, word] as const),
  ['important', 'high'],
  ['moderate', 'medium'],
  ['negligible', 'low'],
  ['info', 'low'],
]);

/** From a word, a CVSS score or a CVSS 3 vector. A score of 0 means that there is none. */
export function severityOf(stated: string | number | null | undefined): AdvisorySeverity {
  const text = String(stated ?? '').trim();
  const score = text.startsWith('CVSS:3.') ? scoreOfVector(text) : Number(text);
  if (score > 0) return score >= 9 ? 'critical' : score >= 7 ? 'high' : score >= 4 ? 'medium' : 'low';
  return BY_WORD.get(text.toLowerCase()) ?? 'unknown';
}

export function rankOfSeverity(severity: AdvisorySeverity): number {
  return advisorySeverity.options.indexOf(severity);
}

export function highestSeverity(all: AdvisorySeverity[]): AdvisorySeverity {
  return advisorySeverity.options.find((severity) => all.includes(severity)) ?? 'unknown';
}

/** The base score, by section 7 of the CVSS 3.1 specification. NaN if a metric is missing. */
export function scoreOfVector(vector: string): number {
  const metrics = new Map(vector.split('/').map((metric) => metric.split(':') as [string, string]));
  const weightOf = (metric: string, weights: Record<string, number>): number =>
    Number(weights[metrics.get(metric) ?? '']);
  const isChanged = metrics.get('S') === 'C';
  const base = 1 - ['C', 'I', 'A'].reduce((left, one) => left * (1 - weightOf(one, { H: 0.56, L: 0.22, N: 0 })), 1);
  const impact = isChanged ? 7.52 * (base - 0.029) - 3.25 * (base - 0.02) ** 15 : 6.42 * base;
  const exploitability =
    8.22 *
    weightOf('AV', { N: 0.85, A: 0.62, L: 0.55, P: 0.2 }) *
    weightOf('AC', { L: 0.77, H: 0.44 }) *
    weightOf('PR', isChanged ? { N: 0.85, L: 0.68, H: 0.5 } : { N: 0.85, L: 0.62, H: 0.27 }) *
    weightOf('UI', { N: 0.85, R: 0.62 });
  if (impact <= 0) return 0;
  const score = Math.min((isChanged ? 1.08 : 1) * (impact + exploitability), 10);
  return Math.ceil(Math.round(score * 100_000) / 10_000) / 10;
}
