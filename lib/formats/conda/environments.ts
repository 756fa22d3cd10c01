import { getOrCreate, groupBy, sortedUnique } from '@/lib/collections/collections';
import { countOf } from '@/lib/text/wording';
import type { Collector, Output } from '../format';
import type { PackageRecord } from './package-record';

/** Joins records by name, within the folder that each came in. */
export class Environments implements Collector {
  private readonly byFolder = new Map<string, PackageRecord[]>();

  constructor(private readonly output: Output) {}

  add(folder: string, record: PackageRecord): void {
    getOrCreate(this.byFolder, folder, () => []).push(record);
  }

  finish(): void {
    for (const [folder, records] of this.byFolder) {
      const environment = folder.replace(/\/conda-meta$/, '') || '.';
      this.emit(records, this.byFolder.size > 1 ? ` (${environment})` : '');
    }
  }

  private emit(records: PackageRecord[], suffix: string): void {
    const graph = this.output.graph('conda');
    const byName = groupBy(records, ({ name }) => name);
    // An interrupted update can leave two records of one name.
    const labelOf = ({ name, version, build }: PackageRecord): string =>
      (byName.get(name)!.length > 1 ? `${name}-${version}-${build}` : name) + suffix;
    for (const record of records) {
      const { name, version, build, subdir, license, origin, isRequested } = record;
      const label = labelOf(record);
      graph.target({
        label,
        kind: 'conda-package',
        version,
        external: true,
        library: name,
        origin,
        tags: isRequested ? ['requested'] : [],
        attributes: { build, subdir, license },
      });
      for (const needed of record.needs.flatMap((other) => byName.get(other) ?? [])) {
        graph.edge({ from: label, to: labelOf(needed), type: 'runtime' });
      }
      for (const file of record.files) graph.file({ label, ...file });
    }
    const missing = sortedUnique(records.flatMap(({ needs }) => needs).filter((name) => !byName.has(name)));
    if (missing.length === 0) return;
    this.output.warn(
      `The conda environment${suffix} has no record of ${countOf(missing.length, 'package')} that others need, such ` +
        `as ${missing[0]}. Import the whole conda-meta folder.`,
    );
  }
}
