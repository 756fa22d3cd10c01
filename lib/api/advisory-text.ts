/** Advisory texts shared by the pages and the command line. */
import { titleOfEcosystem } from '@/lib/libraries/ecosystems';
import { countOf, shortCommit } from '@/lib/text/wording';
import type { Advisory, Coverage } from './advisories';

export const NOT_SCANNED = 'No vulnerability report was imported, so flaws are not known';

export const USAGE_TITLES = { runtime: 'runtime', dev: 'dev only', unknown: 'runtime or dev' };

/** Whether the flawed package ends up in what is shipped. */
export function describeUse(flaw: Pick<Advisory, 'package' | 'ecosystem' | 'usage' | 'ships'>): string {
  if (flaw.package === null) return 'not in the graph';
  if (flaw.ships !== null) return flaw.ships ? 'in the image' : 'not in the image';
  if (flaw.ecosystem === 'yocto') return 'image not known';
  return flaw.usage === null ? 'no known user' : USAGE_TITLES[flaw.usage];
}

export function describeStatus(status: Advisory['status']): string {
  return status.replaceAll('_', ' ');
}

/** Why the list may lack flaws, in whole sentences. */
export function gapsOf({ reports, unscanned, unchecked }: Coverage): string[] {
  const earlier = reports.filter(({ from }) => from !== null);
  return [
    ...(unscanned.length > 0
      ? [`No report covers the libraries of ${unscanned.map(titleOfEcosystem).join(', ')}.`]
      : []),
    ...new Set(
      earlier.map(({ tool, from }) => `The report of ${tool} is from ${shortCommit(from!)}, so it may be out of date.`),
    ),
    ...(unchecked.length > 0
      ? [`The scanner's database does not know ${countOf(unchecked.length, 'package')}, such as ${unchecked[0]}.`]
      : []),
  ];
}
