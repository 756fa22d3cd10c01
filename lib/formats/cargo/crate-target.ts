import type { TargetRecord } from '@/lib/model/graph-records';
import { joinPath } from '@/lib/text/paths';
import { isOutside } from '../reading/repository-folder';
import { describeSource } from './crate-origin';
import type { Crate } from './crates';

export function crateTarget(crate: Crate, label: string): TargetRecord {
  const { name, version, source, folder, described, features, isMember, isPatch } = crate;
  const external = source !== undefined || (folder !== undefined && isOutside(folder));
  const isThirdParty = external || (isPatch && !isMember);
  const binaries = described?.targets.flatMap((target) => (target.kind.includes('bin') ? target.name : [])) ?? [];
  const manifest = folder === undefined ? undefined : joinPath(folder, 'Cargo.toml');
  const isMacro = described?.targets.some(({ kind }) => kind.includes('proc-macro'));
  return {
    label,
    kind: 'crate',
    version: version || undefined,
    external,
    folder: external ? undefined : folder,
    definedIn: external ? crate.lockfile : manifest,
    library: isThirdParty ? name : undefined,
    origin: originOf(crate),
    aliases: isThirdParty ? [] : [name, ...binaries],
    tags: [...(isMacro ? ['proc-macro'] : []), ...(binaries.length > 0 ? ['bin'] : [])],
    attributes: {
      license: described?.license,
      edition: described?.edition,
      features: features?.length ? features : undefined,
    },
  };
}

export function originOf({ source, folder, isMember, isPatch, replacement }: Crate): string {
  if (isMember) return 'workspace';
  const declared = source === undefined ? `path ${folder ?? ''}`.trim() : describeSource(source);
  return `${isPatch ? 'patch: ' : ''}${declared}${replacement ? `, replaced by ${replacement}` : ''}`;
}
