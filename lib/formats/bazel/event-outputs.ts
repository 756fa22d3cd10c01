import type { BuildSink } from '../format';
import type { BuildEvent, EventFile } from './event-schema';
import { normaliseLabel } from './labels';

/** Finds the files that each target left behind. They come as sets that nest, and that targets share. */
export class EventOutputs {
  private readonly sets = new Map<string, { files: EventFile[]; nested: string[] }>();
  private readonly defaultSets: { label: string; ids: string[] }[] = [];

  take({ id, namedSetOfFiles, completed }: BuildEvent): void {
    if (namedSetOfFiles) {
      this.sets.set(id.namedSet?.id ?? '', { files: namedSetOfFiles.files, nested: idsOf(namedSetOfFiles.fileSets) });
    }
    const group = completed?.outputGroup.find(({ name }) => name === 'default');
    const label = id.targetCompleted?.label;
    if (group && label) this.defaultSets.push({ label: normaliseLabel(label), ids: idsOf(group.fileSets) });
  }

  emit(build: BuildSink): void {
    for (const { label, ids } of this.defaultSets) {
      const reached = new Set(ids);
      for (const id of reached) {
        const set = this.sets.get(id);
        for (const nested of set?.nested ?? []) reached.add(nested);
        // A file with no prefix is a source that a filegroup passes on.
        for (const { name, pathPrefix, digest, length } of set?.files ?? []) {
          if (!name || pathPrefix.length === 0) continue;
          build.output({ label, path: [...pathPrefix, name].join('/'), digest, sizeBytes: length });
        }
      }
    }
  }
}

function idsOf(fileSets: { id?: string | undefined }[]): string[] {
  return fileSets.map(({ id }) => id ?? '');
}
