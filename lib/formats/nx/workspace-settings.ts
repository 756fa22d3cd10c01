/** nx.json makes no graph alone. It holds the named inputs, which the project graph only refers to. */
import { isRecord } from '@/lib/collections/collections';
import { affectsEverything } from '@/lib/model/impact-rules';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { isInstalledFile } from '../reading/repository-folder';
import { readWholeText } from '../reading/whole-text';
import { widenGlob, workspaceInputs } from './impact-rules';

/** Nx allows comments and trailing commas. A string is matched first, since a glob may look like a comment. */
const NOT_JSON = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const TRAILING_COMMA = /("(?:[^"\\\n]|\\.)*")|,(?=\s*[\]}])/g;

export const nxSettings: Format = {
  id: 'nx-json',
  title: 'Global inputs, beside the project graph',
  command: 'nx.json, as it is in the repository',
  gives: ['graph'],
  versionsTried: 'none: written from its documentation',
  looseness: 3,
  detect: ({ name, head }) => baseNameOf(name) === 'nx.json' && !isInstalledFile(name) && /^\s*[{/]/.test(head),

  async parse(input, output) {
    const text = (await readWholeText(input)).replace(NOT_JSON, '$1').replace(TRAILING_COMMA, '$1');
    let settings: unknown;
    try {
      settings = JSON.parse(text);
    } catch {
      return output.warn(`${input.name} was left out, as it is not JSON. Its global inputs are not known.`);
    }
    // Up to Nx 15.
    const implicit = isRecord(settings) && isRecord(settings.implicitDependencies) ? settings.implicitDependencies : {};
    const globs = [...workspaceInputs(settings), ...Object.keys(implicit).map(widenGlob)];
    output.graph('nx').impactRule(affectsEverything('nx.json names it as an input of tasks.', ...globs));
  },
};
