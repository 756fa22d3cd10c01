import { getOrCreate } from '@/lib/collections/collections';

/**
 * Assigns labels to a repository's projects. If two folders want the same label, the later one gets its folder
 * appended.
 */
export class OwnLabels {
  private readonly folders = new Map<string, string>();

  take(wanted: string, folder: string): string {
    return getOrCreate(this.folders, wanted, () => folder) === folder ? wanted : `${wanted} (${folder || '.'})`;
  }

  has(label: string): boolean {
    return this.folders.has(label);
  }
}
