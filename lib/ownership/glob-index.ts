import { getOrCreate, increment } from '@/lib/collections/collections';

/** Something that every path matching a glob must have: leading folders, a segment, or a segment's prefix or suffix. */
type Clue = [kind: 'folder' | 'name' | 'start' | 'end', text: string];

function cluesOf(glob: string): Clue[] {
  const segments = glob.split('/');
  const isPlain = (segment: string): boolean => !/[*?[\\]/.test(segment);
  const firstWild = [...segments, '*'].findIndex((segment) => !isPlain(segment));
  const clues = segments.slice(firstWild).flatMap((segment): Clue[] => {
    if (isPlain(segment)) return [['name', segment]];
    const runs = segment.split(/[*?[\]\\]/);
    return [
      ['start', runs[0]!],
      ['end', runs.at(-1)!],
    ];
  });
  clues.unshift(['folder', segments.slice(0, firstWild).join('/')]);
  return clues.filter(([, text]) => text !== '');
}

/** Indexes values by glob, each by its rarest clue, so that a path is tried against few of them. */
export class GlobIndex<Value> {
  private readonly filed = {
    folder: new Map<string, Value[]>(),
    name: new Map<string, Value[]>(),
    start: new Map<string, Value[]>(),
    end: new Map<string, Value[]>(),
  };
  private readonly lengths = { start: new Set<number>(), end: new Set<number>() };
  /** By folder: the values that its own segments lead to. Those with no clue are under the empty one. */
  private readonly ofFolder = new Map<string, Value[]>([['', []]]);

  constructor(entries: [glob: string, value: Value][]) {
    const clues = entries.map(([glob]) => cluesOf(glob));
    const counts = new Map<string, number>();
    for (const clue of clues.flat()) increment(counts, clue.join());
    entries.forEach(([, value], at) => {
      const [rarest] = clues[at]!.sort(
        (a, b) => counts.get(a.join())! - counts.get(b.join())! || b[1].length - a[1].length,
      );
      if (!rarest) return this.ofFolder.get('')!.push(value);
      const [kind, text] = rarest;
      getOrCreate(this.filed[kind], text, () => []).push(value);
      if (kind === 'start' || kind === 'end') this.lengths[kind].add(text.length);
    });
  }

  /** Every value whose glob may match, possibly with duplicates. */
  candidates(segments: string[]): Value[] {
    const folder = segments.slice(0, -1);
    const above = getOrCreate(this.ofFolder, folder.join('/'), () =>
      this.ofFolder.get('')!.concat(folder.flatMap((_, at) => this.ledToByLast(folder.slice(0, at + 1)))),
    );
    return above.concat(this.ledToByLast(segments));
  }

  private ledToByLast(segments: string[]): Value[] {
    const { filed, lengths } = this;
    const name = segments.at(-1) ?? '';
    const lists = [filed.folder.get(segments.join('/')), filed.name.get(name)];
    for (const length of lengths.start) lists.push(filed.start.get(name.slice(0, length)));
    for (const length of lengths.end) lists.push(filed.end.get(name.slice(-length)));
    return ([] as Value[]).concat(...lists.filter((list) => list !== undefined));
  }
}
