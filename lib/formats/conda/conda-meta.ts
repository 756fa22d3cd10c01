/** The records in an environment's conda-meta folder, one for each installed package. */
import { folderOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { readJsonValues } from '../reading/json-values';
import { Environments } from './environments';
import { packageRecord } from './package-record';

export const condaMeta: Format = {
  id: 'conda-meta',
  title: 'Environment',
  command: 'tar czf conda-meta.tar.gz -C "$CONDA_PREFIX" conda-meta',
  gives: ['graph', 'files'],
  versionsTried: 'records written from 2018 to 2025',
  isTree: true,
  // Keys are sorted, so a long file list can push `name` beyond what a detector sees. Channel indexes have no file
  // lists.
  detect: ({ name, head }) =>
    /^\s*\{/.test(head) &&
    /"build"\s*:\s*"/.test(head) &&
    /"depends"\s*:\s*\[/.test(head) &&
    (/(?:^|\/)conda-meta\//.test(name) || (/"files"\s*:\s*\[/.test(head) && /"build_number"\s*:/.test(head))),

  async parse(input, output) {
    const entries = new Entries(input.name);
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const record = entries.take(packageRecord, value, line);
      if (!record) return;
      const { name, version, build } = record;
      const isInPlace = /(?:^|\/)conda-meta\/[^/]+$/.test(input.name);
      if (isInPlace && !input.name.endsWith(`/${name}-${version}-${build}.json`)) {
        output.warn(`${input.name} was left out, as conda leaves it out: it describes ${name}-${version}-${build}.`);
      } else output.collector(Environments).add(folderOf(input.name), record);
    });
    // Each file is one entry of the environment.
    entries.warn(output);
  },
};
