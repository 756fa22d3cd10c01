import { groupBy } from '@/lib/collections/collections';
import type { TargetRecord } from '@/lib/model/graph-records';
import { baseNameOf, joinPath } from '@/lib/text/paths';
import { libraryOfRule } from '../bazel/libraries';
import type { Collector, Output } from '../format';

export interface BuckTarget {
  label: string;
  kind: string | undefined;
  tags: string[];
  oncall: string | undefined;
  dependencies: string[];
  conditions: string[];
  /** Each as `cell//path/to/file`. */
  sources: string[];
}

const DEFAULT_BUILD_FILE = 'BUCK';
/** Buck2's own rules, which come with the tool. */
const PRELUDE = 'prelude';

/** Assigns folders to targets, once it is known which cell is the top of the repository. */
export class CellGraph implements Collector {
  private readonly targets: BuckTarget[] = [];
  private readonly buildFiles = new Map<string | undefined, string>();

  constructor(private readonly output: Output) {}

  addTarget(target: BuckTarget): void {
    this.targets.push({ ...target, label: plainLabel(target.label) });
  }

  addBuildFile(packageName: string | undefined, path: string): void {
    this.buildFiles.set(packageName, baseNameOf(path));
  }

  finish(): void {
    const graph = this.output.graph('buck2');
    const rootCell = this.rootCell();
    // No export says where a cell is. By convention it is in a folder of its own name.
    const pathOf = (inCell: string): string => {
      const [cell = '', path = ''] = inCell.split('//');
      return joinPath(cell === rootCell ? '' : cell, path);
    };
    const place = (label: string, kind = ''): TargetRecord => {
      const [packageName = '', name = ''] = label.split(':');
      const folder = pathOf(packageName);
      if (cellOf(label) === PRELUDE) return { label, folder, external: true };
      const definedIn = joinPath(folder, this.buildFiles.get(packageName) ?? DEFAULT_BUILD_FILE);
      return { label, folder, definedIn, ...libraryOfRule({ repository: '', packagePath: folder, name }, kind) };
    };

    const placed = new Set(this.targets.map(({ label }) => label));
    for (const { label, kind, tags, oncall, dependencies, conditions, sources } of this.targets) {
      const attributes = oncall ? { oncall } : undefined;
      graph.target({ ...place(label, kind), kind, tags, test: kind?.endsWith('_test'), attributes });
      const link = (printed: string, via?: string): void => {
        const to = plainLabel(printed);
        if (!placed.has(to)) graph.target(place(to));
        placed.add(to);
        graph.edge({ from: label, to, type: 'build', via });
      };
      for (const dependency of dependencies) link(dependency);
      for (const condition of conditions) link(condition, 'configuration');
      for (const source of sources) if (pathOf(source)) graph.file({ label, role: 'source', path: pathOf(source) });
    }
  }

  /** `root` by convention; otherwise the cell with the most targets. */
  private rootCell(): string | undefined {
    const cells = groupBy(this.targets, ({ label }) => cellOf(label));
    cells.delete(PRELUDE);
    return cells.has('root') ? 'root' : [...cells].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  }
}

function cellOf(label: string): string {
  return label.split('//', 1)[0]!;
}

/** Without cquery's ` (configuration#hash)`, and without a `[subtarget]`. */
function plainLabel(printed: string): string {
  const end = printed.search(/ \(|\[[^:]{0,500}(?: \(|$)/);
  return end > 0 ? printed.slice(0, end) : printed;
}
