/** Both kinds of yarn.lock key their entries by the `name@range` descriptors that they serve. */
import { countOf } from '@/lib/model/wording';
import { Fault } from '../fault';
import { splitDescriptor } from '../reading/origins';

export interface KeyedEntry {
  descriptors: string[];
  dependencies: Map<string, string>;
}

export class Descriptors<Entry extends KeyedEntry> {
  private readonly byDescriptor = new Map<string, Entry>();

  constructor(private readonly entries: Entry[]) {
    for (const entry of entries) {
      // After `::` come details that the dependent's own range does not have.
      for (const descriptor of entry.descriptors) this.byDescriptor.set(descriptor.split('::', 1)[0]!, entry);
    }
  }

  /** Lockfiles of Yarn 2 and 3 leave `npm:` out of ranges, but not out of keys. */
  find(name: string, range: string): Entry | undefined {
    return this.byDescriptor.get(`${name}@${range}`) ?? this.byDescriptor.get(`${name}@npm:${range}`);
  }

  /** Whole files have misses too. Entries are sorted, though, so misses that lie only past the last one mean a cut. */
  checkMisses(inputName: string, warn: (message: string) => void): void {
    const names = new Set([...this.byDescriptor.keys()].map((descriptor) => splitDescriptor(descriptor)[0]));
    const misses = this.entries.flatMap(({ dependencies }) =>
      [...dependencies].flatMap(([name, range]) => (this.find(name, range) ? [] : name)),
    );
    if (misses.length === 0) return;
    const last = this.entries.at(-1)?.descriptors[0] ?? '';
    const absent = misses.filter((name) => !names.has(name));
    if (absent.length > 0 && absent.every((name) => `${name}@` > last)) {
      throw Fault.truncated(`before the entry for ${absent[0]}`);
    }
    warn(
      `${inputName} has no entry for ${countOf(misses.length, 'dependency', 'dependencies')}, such as ${misses[0]}, ` +
        'so those edges are missing. A "resolutions" field has this effect; otherwise run yarn install.',
    );
  }
}
