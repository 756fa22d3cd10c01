/** gradle/libs.versions.toml. */
import { z } from 'zod';
import { looseName } from '@/lib/libraries/ecosystems';
import { parseToml } from '../reading/toml';

export interface DeclaredLibrary {
  name: string;
  version: string | undefined;
}

const text = z.string().optional();
const version = z.union([z.string(), z.object({ ref: text, strictly: text, require: text, prefer: text })]);
const library = z.union([z.string(), z.object({ module: text, group: text, name: text, version: version.optional() })]);
const catalog = z.object({
  versions: z.record(z.string(), version).default({}),
  libraries: z.record(z.string(), library).default({}),
  bundles: z.record(z.string(), z.array(z.string())).default({}),
});

/** By the loose name of what follows `libs.` in a build file. */
export function readCatalog(content: string): Map<string, DeclaredLibrary[]> {
  const { versions, libraries, bundles } = catalog.parse(parseToml(content));
  const plain = (given?: z.infer<typeof version>): string | undefined =>
    typeof given === 'object' ? (given.strictly ?? given.require ?? given.prefer) : given;
  const found = new Map<string, DeclaredLibrary[]>();
  for (const [alias, given] of Object.entries(libraries)) {
    const table: Exclude<typeof given, string> = typeof given === 'string' ? { module: given } : given;
    const [group, artifact, written] = table.module?.split(':') ?? [table.group, table.name];
    const reference = typeof table.version === 'object' ? table.version.ref : undefined;
    const chosen = written ?? plain(reference === undefined ? table.version : versions[reference]);
    found.set(looseName(alias), [{ name: `${group}:${artifact}`, version: chosen }]);
  }
  for (const [alias, members] of Object.entries(bundles))
    found.set(
      looseName(`bundles.${alias}`),
      members.flatMap((member) => found.get(looseName(member)) ?? []),
    );
  return found;
}
