import { getOrCreate } from '@/lib/model/collections';
import { folderOf, joinPath } from '@/lib/model/paths';
import { countOf } from '@/lib/model/wording';
import type { Collector, GraphSink, Output } from '../format';
import { declarationOf, generatorSpellings, looksLikeFile, parseAddress } from './addresses';
import { edgeExplainer, spellingsOf, type Spellings } from './edge-evidence';
import { libraryOfTarget } from './libraries';

export interface PantsTarget {
  address: string;
  kind: string | undefined;
  dependencies: string[];
  /** Undefined where the kind has no source field, or the export left it out. */
  sources: string[] | undefined;
  tags: string[];
  fields: Record<string, unknown>;
}

/** Adds what no record says: which generator made a target. That takes every address of the export. */
export class PeekGraph implements Collector {
  private readonly graph: GraphSink;
  /** Whether each described address is a file target. */
  private readonly described = new Map<string, boolean>();
  private readonly needed = new Map<string, Spellings>();

  constructor(private readonly output: Output) {
    this.graph = output.graph('pants');
  }

  add({ address, kind, dependencies, sources, tags, fields }: PantsTarget): void {
    const parsed = parseAddress(address);
    const library = libraryOfTarget(address, kind, fields);
    const isFile = sources ? sources.includes(parsed.path) : !library.external && looksLikeFile(parsed);
    const isSpecifier = library.external && !/[/:#]/.test(address);
    const paths = sources ?? (isFile ? [parsed.path] : []);
    this.described.set(address, isFile || this.described.get(address) === true);
    this.graph.target({
      label: address,
      kind,
      ...(isSpecifier ? {} : placeOf(address, isFile)),
      ...library,
      test: isTest(kind, paths),
      tags,
      attributes: fields,
    });
    for (const path of paths) this.graph.file({ label: address, role: 'source', path });

    // A record without its kind was cut down, and its BUILD text may be gone too.
    const explain = kind ? edgeExplainer(parsed, isFile, fields.dependencies_raw) : undefined;
    for (const to of dependencies) {
      const spellings = getOrCreate(this.needed, to, () => spellingsOf(to));
      this.graph.edge({ from: address, to, type: 'build', via: explain?.(spellings) });
    }
  }

  finish(): void {
    for (const [address, isFile] of this.described) {
      this.graph.target({ label: address, kind: isFile ? 'file' : 'target' });
      this.linkToGenerator(address, isFile);
    }
    const undescribed = [...this.needed.keys()].filter((address) => !this.described.has(address));
    for (const address of undescribed) {
      const isFile = looksLikeFile(parseAddress(address));
      this.graph.target({ label: address, ...placeOf(address, isFile) });
      this.linkToGenerator(address, isFile);
    }
    if (undescribed.length === 0) return;
    this.output.warn(
      `The Pants export uses ${countOf(undescribed.length, 'address', 'addresses')} that it does not describe, such as ` +
        `${undescribed[0]}, so their own dependencies are missing. Run "pants peek ::" to include them.`,
    );
  }

  private linkToGenerator(address: string, isFile: boolean): void {
    const parent = generatorSpellings(parseAddress(address), isFile).find((spelling) => this.described.has(spelling));
    if (parent === undefined) return;
    this.graph.target({ label: address, parent });
    this.graph.target({ label: parent, generator: true });
  }
}

function placeOf(address: string, isFile: boolean): { folder: string; definedIn: string } {
  const parsed = parseAddress(address);
  return {
    folder: isFile ? folderOf(parsed.path) : parsed.path,
    definedIn: joinPath(declarationOf(parsed, isFile).folder, 'BUILD'),
  };
}

/** Go has no test kind, and a cut-down record has no kind at all: there the files tell. */
function isTest(kind: string | undefined, paths: string[]): boolean {
  if (kind && kind !== 'go_package') return kind.endsWith('_test');
  return paths.some((path) => /_test\.(?:go|py)$|(?:^|\/)test_[^/]+\.py$/.test(path));
}
