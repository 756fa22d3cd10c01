/** The syntax of a Yarn 1 lockfile, which looks like YAML and is not. */
import type { Input } from '../format';
import { ParseError } from '../parse-error';
import type { KeyedEntry } from './descriptors';

export interface ClassicEntry extends KeyedEntry {
  fields: Map<string, string>;
  optional: Set<string>;
  line: number;
}

export async function readClassicEntries(input: Input, warn: (message: string) => void): Promise<ClassicEntry[]> {
  const entries: ClassicEntry[] = [];
  let section = '';
  let broken: number | undefined;
  for await (const lines of input.lines()) {
    for (const { text, number } of lines) {
      const content = text.trim();
      if (content === '' || content.startsWith('#')) continue;
      if (broken !== undefined)
        throw ParseError.malformed('this line is not valid in a Yarn lockfile; look for a merge conflict', broken);
      const entry = entries.at(-1);
      const [, key = '', value] = /^("[^"]*"|[^\s"]+) +("[^"]*"|[^\s"]+)$/.exec(content) ?? [];
      if (!text.startsWith(' ') && content.endsWith(':')) {
        const descriptors = content.slice(0, -1).split(', ').map(unquote);
        entries.push({ descriptors, fields: new Map(), dependencies: new Map(), optional: new Set(), line: number });
      } else if (content.endsWith(':')) section = content.slice(0, -1);
      else if (!entry || !text.startsWith(' ')) broken = number;
      // An integrity field may hold several hashes.
      else if (value === undefined) broken = content.startsWith('integrity ') ? undefined : number;
      else if (!text.startsWith('    ')) entry.fields.set(unquote(key), unquote(value));
      else if (section === 'dependencies' || section === 'optionalDependencies') {
        entry.dependencies.set(unquote(key), unquote(value));
        if (section === 'optionalDependencies') entry.optional.add(unquote(key));
      }
    }
  }
  const unfinished = entries.filter(({ fields }) => !fields.has('version'));
  if (broken !== undefined || (entries.length > 0 && unfinished.at(-1) === entries.at(-1)))
    throw ParseError.truncated('inside its last entry', broken ?? entries.at(-1)?.line);
  if (unfinished[0]) warn(`${input.name}: the entry on line ${unfinished[0].line} has no version.`);
  return entries;
}

function unquote(word: string): string {
  return word.replace(/^"|"$/g, '');
}
