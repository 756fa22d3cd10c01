import type { OutputRecord } from '@/lib/model/build-records';
import { isWithin } from '@/lib/text/paths';
import type { BuildEvent } from './event-schema';
import { normaliseLabel, splitLabel } from './labels';

type FileSet = NonNullable<BuildEvent['namedSetOfFiles']>;

/** Finds the files that each target produced. They come as sets that nest, and that targets share. */
export class EventOutputs {
  private readonly sets = new Map<string | undefined, FileSet>();
  private readonly defaultSets: { label: string; fileSets: FileSet['fileSets'] }[] = [];
  private readonly ofActions: OutputRecord[] = [];

  take({ id, namedSetOfFiles, completed, action }: BuildEvent): void {
    if (namedSetOfFiles) this.sets.set(id?.namedSet?.id, namedSetOfFiles);
    const group = completed?.outputGroup.find(({ name }) => name === 'default');
    const label = id?.targetCompleted?.label;
    if (group && label) this.defaultSets.push({ label: normaliseLabel(label), fileSets: group.fileSets });
    const { primaryOutput, label: owner } = id?.actionCompleted ?? {};
    if (action?.success && primaryOutput && owner) {
      this.ofActions.push({ label: normaliseLabel(owner), path: primaryOutput });
    }
  }

  list(): OutputRecord[] {
    const outputs: OutputRecord[] = [];
    for (const { label, fileSets } of this.defaultSets) {
      const { repository, packagePath } = splitLabel(label);
      const reached = new Set(fileSets.map(({ id }) => id));
      for (const id of reached) {
        const set = this.sets.get(id);
        for (const nested of set?.fileSets ?? []) reached.add(nested.id);
        for (const { name, pathPrefix, digest, length } of set?.files ?? []) {
          // A filegroup also passes on sources, which have no prefix, and what other packages made.
          if (!name || pathPrefix.length === 0 || !(repository || isWithin(name, packagePath))) continue;
          outputs.push({ label, path: [...pathPrefix, name].join('/'), digest, sizeBytes: length });
        }
      }
    }
    return outputs.concat(this.ofActions);
  }
}
