/** What Python's lockfiles have in common. */
import type { EdgeKindRecord, TargetRecord } from '@/lib/model/graph-records';
import { hostOf, packageLabel, publicUrl } from '../reading/origins';

export interface Pin {
  /** The normalised name. */
  name: string;
  version: string | undefined;
  origin: string;
  /** For a project on disk: its folder, from the lockfile's. */
  folder?: string | undefined;
  needs: (EdgeKindRecord & { pin: Pin })[];
}

export interface Lock {
  /** Its name in the upload. */
  file: string;
  pins: Pin[];
  /** The lockfile has no edges at all. */
  isFlat?: boolean;
}

export function describeSource(
  source: Partial<Record<'registry' | 'git' | 'url' | 'path', string | undefined>>,
): string {
  const { registry, git, url, path } = source;
  if (git !== undefined) return `git ${publicUrl(git)}`;
  if (url !== undefined) return `archive ${publicUrl(url)}`;
  if (path !== undefined) return `path ${path}`;
  return `registry ${hostOf(registry ?? '') ?? ''}`.trim();
}

export function pinTarget({ name, version, origin }: Omit<Pin, 'needs'>, lockfile: string | undefined): TargetRecord {
  const label = packageLabel(name, version);
  return { label, kind: 'python_package', external: true, library: name, version, origin, definedIn: lockfile };
}
