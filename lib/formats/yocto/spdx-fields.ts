/** What the two versions of SPDX have in common. */
import type { PackageFile } from './facts';

/** SPDX has words for "not known". */
export function stated(value: string | undefined): string | undefined {
  return value === 'NOASSERTION' || value === 'NONE' ? undefined : value || undefined;
}

/** Files are named from the root, with no leading slash. */
export function shippedFile(name: string, sha256: string | undefined): PackageFile {
  return { path: `/${name.replace(/^\.?\//, '')}`, digest: sha256?.toLowerCase() };
}
