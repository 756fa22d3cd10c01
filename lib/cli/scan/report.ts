import { groupBy } from '@/lib/collections/collections';
import { describeFiles, groupByCause, type ScanFinding } from '@/lib/model/scan-report';
import type { Gathered } from './gather';

const MAX_NAMED_FILES = 20;
const STATES: ScanFinding['state'][] = ['read', 'read in part', 'passed over'];

/** One finding for the projects of an ecosystem that had the same result. */
export function summarise(gathered: Gathered[]): ScanFinding[] {
  const each = gathered.map(({ project: { ecosystem, file }, files, gap, lacksTargets }) => {
    const state = files.length === 0 && gap ? 'passed over' : gap ? 'read in part' : 'read';
    const fate = {
      ecosystem,
      state,
      reason: gap?.reason,
      remedy: gap?.remedy || undefined,
      lacksTargets: lacksTargets || undefined,
    } as const;
    return { file, fate };
  });
  return [...groupBy(each, ({ fate }) => JSON.stringify(fate)).values()]
    .map((alike) => {
      const files = alike.map(({ file }) => file).sort((a, b) => a.split('/').length - b.split('/').length);
      return { ...alike[0]!.fate, files: files.slice(0, MAX_NAMED_FILES), fileCount: files.length };
    })
    .sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));
}

/** The reason and the remedy are too long for a column, so they are printed under their rows. */
export function tableOf(findings: ScanFinding[]): string[] {
  const nameWidth = Math.max(...findings.map(({ ecosystem }) => ecosystem.length));
  const stateWidth = Math.max(...findings.map(({ state }) => state.length));
  return groupByCause(findings).flatMap((alike) => [
    ...alike.map((one) => `${one.ecosystem.padEnd(nameWidth)}  ${one.state.padEnd(stateWidth)}  ${describeFiles(one)}`),
    ...[alike[0]!.reason ?? [], alike[0]!.remedy ?? []].flat().map((sentence) => ' '.repeat(nameWidth + 2) + sentence),
  ]);
}
