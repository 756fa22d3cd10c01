import type { TargetRecord } from '@/lib/model/graph-records';
import { folderOfLabel, splitLabel } from './labels';
import { libraryOfRule } from './libraries';

/** What a rule's label, and its kind and tags where they are known, say about it. */
export function ruleTarget(label: string, kind?: string, tags: string[] = []): TargetRecord {
  const parts = splitLabel(label);
  return {
    label,
    kind,
    tags,
    folder: folderOfLabel(parts),
    external: parts.repository !== '',
    test: kind?.endsWith('_test'),
    ...libraryOfRule(parts, kind ?? ''),
    ...(parts.repository ? mavenArtifact(tags) : {}),
  };
}

/** Imported jars are tagged `maven_coordinates=group:artifact[:packaging[:classifier]]:version`. */
function mavenArtifact(tags: string[]): Pick<TargetRecord, 'library' | 'version'> {
  const coordinates = tags.find((tag) => tag.startsWith('maven_coordinates='))?.split(/[=:]/) ?? [];
  const version = coordinates.at(-1) ?? '';
  return coordinates.length >= 4 && /^\d/.test(version) ? { library: coordinates[2], version } : {};
}
