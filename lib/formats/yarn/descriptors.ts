/** Both kinds of yarn.lock key their entries by the `name@range` descriptors that they serve. */
import { getOrCreate } from '@/lib/collections/collections';
import { countOf } from '@/lib/text/wording';
import { ParseError } from '../parse-error';
import { splitDescriptor } from '../reading/origins';

export interface KeyedEntry {
  descriptors: string[];
  dependencies: Map<string, string>;
}

export class Descriptors<Entry extends KeyedEntry> {
  private readonly byDescriptor = new Map<string, Entry>();
  private readonly byName = new Map<string, Set<Entry>>();
  private readonly asked = new Set<string>();

  constructor(private readonly entries: Entry[]) {
    for (const entry of entries) {
      for (const descriptor of entry.descriptors) {
        this.byDescriptor.set(withoutDetails(descriptor), entry);
        getOrCreate(this.byName, splitDescriptor(descriptor)[0], () => new Set()).add(entry);
      }
      for (const [name, range] of entry.dependencies) this.asked.add(`${name}@${range}`).add(`${name}@npm:${range}`);
    }
  }

  /** Lockfiles of Yarn 2 and 3 leave `npm:` out of ranges, but not out of keys. */
  find(name: string, range: string): Entry | undefined {
    const bare = withoutDetails(range);
    return this.byDescriptor.get(`${name}@${bare}`) ?? this.byDescriptor.get(`${name}@npm:${bare}`);
  }

  /**
   * For a range that has no entry, because a resolution or a catalog replaced it: the only package of that name, or the
   * only one under a range that nothing asks for. `identityOf` distinguishes packages, since a patch repeats one.
   */
  findReplacement(name: string, identityOf: (entry: Entry) => unknown): Entry | undefined {
    const named = [...(this.byName.get(name) ?? [])];
    const unasked = named.filter(({ descriptors }) => descriptors.some((key) => !this.asked.has(withoutDetails(key))));
    return [named, unasked].find((entries) => new Set(entries.map(identityOf)).size === 1)?.[0];
  }

  /**
   * Complete files can lack entries too. But entries are sorted, so if all missing ones sort last, the file is
   * truncated.
   */
  expectWhole(): void {
    const last = this.entries.at(-1)?.descriptors[0] ?? '';
    const absent = this.entries.flatMap(({ dependencies }) =>
      [...dependencies.keys()].filter((name) => !this.byName.has(name)),
    );
    if (absent.length > 0 && absent.every((name) => `${name}@` > last))
      throw ParseError.truncated(`before the entry for ${absent[0]}`);
  }
}

export function describeMisses(inputName: string, names: string[]): string {
  return (
    `${inputName} has no entry for ${countOf(names.length, 'dependency', 'dependencies')}, such as ${names[0]}, ` +
    'so those edges are missing. If the root package.json has "resolutions", import it too; otherwise run yarn install.'
  );
}

/** After `::` come details that the dependent's own range does not have. */
function withoutDetails(descriptor: string): string {
  return descriptor.split('::', 1)[0]!;
}
