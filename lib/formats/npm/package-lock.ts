/** package-lock.json and npm-shrinkwrap.json, versions 1 to 3 (npm 5 on). */
import { z } from 'zod';
import { joinPath } from '@/lib/text/paths';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { isInstalledFile, repositoryFolderOf } from '../reading/repository-folder';
import { emitLockEntries, lockEntry, type LockEntry } from './lock-entries';
import { flattenNestedLock } from './nested-lock';
import { Projects } from './projects';

export const packageLock: Format = {
  id: 'npm-package-lock',
  title: 'Lockfile',
  command: 'npm install --package-lock-only',
  gives: ['graph'],
  versionsTried: 'lockfile versions 1 to 3 (npm 6.14, 11.19)',
  detect({ name, head }) {
    const [opening = ''] = jsonHead(head).slice(1).split('{', 1);
    // Bun's lockfile has the same key, followed by "workspaces".
    return /"lockfileVersion"\s*:\s*\d/.test(opening) && !opening.includes('"workspaces"') && !isInstalledFile(name);
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    const packages = new Map<string, LockEntry>();
    const nested = new Map<string, unknown>();
    const header = new Map<unknown, unknown>();
    await readJsonValues(input.text(), 2, ({ path: [section, key], value, line }) => {
      if (typeof key !== 'string') header.set(section, value);
      else if (section === 'packages') entries.use(lockEntry, value, line, (entry) => packages.set(key, entry));
      // Version 2 repeats everything in the old form, for older npm.
      else if (section === 'dependencies' && packages.size === 0) nested.set(key, value);
    });
    const isNested = packages.size === 0;
    const locked = isNested ? flattenNestedLock(nested, entries) : packages;
    entries.report(output);
    const [name, version] = ['name', 'version'].map((key) => z.string().safeParse(header.get(key)).data);
    const folder = repositoryFolderOf(input.name);
    const lockfile = joinPath(folder, input.name.includes('shrinkwrap') ? 'npm-shrinkwrap.json' : 'package-lock.json');

    output.collector(Projects).add({
      system: 'npm',
      folder,
      emit(context) {
        const manifest = context.manifests.get(folder);
        if (isNested) locked.set('', { ...(manifest ?? locked.get('')!), version });
        if (isNested && !manifest && nested.size > 0) {
          context.warn(
            `${input.name} is a version 1 lockfile, which does not list the project's own dependencies. Only those ` +
              'that nothing else needs are shown as direct. Import package.json with it.',
          );
        }
        const root = locked.get('');
        if (root) root.name ??= name;
        emitLockEntries(locked, { folder, lockfile }, context);
      },
    });
  },
};
