import { isRecord } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { INSTALL_SETTINGS, LOCKFILES, TOOL_SETTINGS } from '../npm/impact-rules';
import { folderRules } from '../reading/languages';

const WORKSPACE_ROOT = '{workspaceRoot}/';

export const NX_RULES: ImpactRule[] = [
  affectsEverything('It configures every project.', 'nx.json', '.nxignore', ...INSTALL_SETTINGS, ...TOOL_SETTINGS),
  affectsEverything("It pins what is installed, and Nx's graph does not show the versions.", ...LOCKFILES),
  ...folderRules('project', 'javascript'),
];

/** The globs of all inputs from the workspace's root, at any depth of a project's or the workspace's settings. */
export function workspaceInputs(settings: unknown): string[] {
  const globs = new Set<string>();
  const waiting: [value: unknown, isInput: boolean][] = [[settings, false]];
  for (const [value, isInput] of waiting) {
    if (Array.isArray(value)) for (const member of value) waiting.push([member, isInput]);
    else if (isRecord(value))
      for (const [key, member] of Object.entries(value))
        waiting.push([member, isInput || key === 'inputs' || key === 'namedInputs']);
    else if (isInput && typeof value === 'string' && value.startsWith(WORKSPACE_ROOT))
      globs.add(widenGlob(value.slice(WORKSPACE_ROOT.length)));
  }
  return [...globs].sort();
}

/** Our globs have no braces or extended patterns, so those become stars, which match more. */
export function widenGlob(glob: string): string {
  const crossesFolders = /[{(][^})]*\//.exec(glob);
  const start = crossesFolders ? glob.slice(0, glob.lastIndexOf('/', crossesFolders.index) + 1) : glob;
  const segments = start.split('/').filter((segment) => segment !== '' && segment !== '.');
  // A folder matches everything in it.
  return [...segments.map((segment) => segment.replace(/[?*+@!]?[{(].*[})]/, '*')), '**'].join('/');
}
