import { getOrCreate } from '@/lib/collections/collections';

/** Gives a repository's projects their labels. Where two folders want one label, the later gets its folder after it. */
export class OwnLabels {
  private readonly folders = new Map<string, string>();

  take(wanted: string, folder: string): string {
    return getOrCreate(this.folders, wanted, () => folder) === folder ? wanted : `${wanted} (${folder || '.'})`;
  }

  has(label: string): boolean {
    return this.folders.has(label);
  }
}
