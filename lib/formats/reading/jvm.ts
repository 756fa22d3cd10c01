/** What Gradle and Maven have in common. */
import type { TargetRecord } from '@/lib/model/graph-records';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { filesOf } from './languages';
import { packageLabel } from './origins';

/** `name` is `group:artifact`. */
export function artifactTarget(name: string, version: string | undefined, origin?: string): TargetRecord {
  return { label: packageLabel(name, version), kind: 'artifact', external: true, library: name, version, origin };
}

/** Exports name no sources, and some name no folders. `settings` are the files that affect everything below them. */
export function jvmRules(unit: string, settings: string[]): ImpactRule[] {
  const reason = `The file is in the ${unit}'s folder.`;
  return [
    { paths: ['**'], affects: { type: 'nearest', exceptRoot: true }, reason },
    { paths: ['src/**'], affects: { type: 'nearest' }, reason },
    {
      paths: ['**'],
      names: settings,
      affects: { type: 'below' },
      defines: true,
      reason: `It may set up any ${unit} below it.`,
    },
    {
      paths: ['**'],
      names: filesOf('jvm'),
      when: 'unlisted',
      affects: { type: 'everything' },
      reason: `It is in no folder that is known to be a ${unit}'s. "buildatlas scan" gives those.`,
    },
  ];
}
