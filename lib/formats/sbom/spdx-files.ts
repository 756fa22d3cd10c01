import type { FileRecord } from '@/lib/model/graph-records';
import { normalisePath } from '@/lib/text/paths';
import type { Inventory } from './inventory';

/** The files of an SPDX document, and the packages that hold them or are made from them. */
export class SpdxFiles {
  private readonly files = new Map<string, Pick<FileRecord, 'path' | 'digest'>>();
  /** Pairs in which the first holds or makes the second. */
  private readonly yields: [maker: string, made: string, isGenerated: boolean][] = [];

  add(id: string, name: string, checksum = ''): void {
    // syft writes zeros for a file that it has not read.
    const digest = /[^0]/.test(checksum) ? checksum.toLowerCase() : undefined;
    this.files.set(id, { path: normalisePath(name) || '.', digest });
  }

  addYield(maker: string, made: string, isGenerated: boolean): void {
    this.yields.push([maker, made, isGenerated]);
  }

  *records(inventory: Inventory): Generator<FileRecord> {
    for (const [maker, made, isGenerated] of this.yields) {
      const makerLabel = inventory.labelOf(maker);
      const madeLabel = inventory.labelOf(made);
      const makerFile = this.files.get(maker);
      const madeFile = this.files.get(made);
      if (makerLabel && madeFile) yield { label: makerLabel, role: 'output', ...madeFile };
      else if (isGenerated && makerFile && madeLabel) yield { label: madeLabel, role: 'source', ...makerFile };
    }
  }
}
