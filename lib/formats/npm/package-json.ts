/** A package.json makes no graph alone. It supplies what some lockfiles leave out: workspaces, names and edge types. */
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { readJsonValues } from '../reading/json-values';
import { isInstalledFile, repositoryFolderOf } from '../reading/repository-folder';
import { manifestSchema } from './manifest-schema';
import { Projects } from './projects';

export const packageJson: Format = {
  id: 'npm-package-json',
  title: 'Manifests, beside an npm, pnpm or Yarn lockfile',
  command: 'package.json, as it is in the repository',
  gives: ['graph'],
  versionsTried: 'npm 6 to 11',
  isTree: true,
  looseness: 3,
  // No field is required in a manifest, so only the file name identifies it.
  detect: ({ name, head }) => baseNameOf(name) === 'package.json' && !isInstalledFile(name) && /^\s*\{/.test(head),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const { manifests } = output.collector(Projects);
    try {
      await readJsonValues(input.text(), 0, ({ value, line }) => {
        entries.use(manifestSchema, value, line, (manifest) => manifests.set(repositoryFolderOf(input.name), manifest));
      });
      entries.report(output);
    } catch (error) {
      // Repositories hold templates and test inputs of this name, which must not fail the whole import.
      if (!(error instanceof ParseError)) throw error;
      output.warn(`${input.name} was left out: ${error.message}.`);
    }
  },
};
