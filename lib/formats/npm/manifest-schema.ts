/** The fields of a package.json, which lockfile entries repeat. */
import { z } from 'zod';
import { UNTYPED_EDGE } from '@/lib/model/graph-records';
import type { EdgeRecord } from '@/lib/model/graph-records';
import { compilePathGlob } from '@/lib/text/glob';
import { normalisePath } from '@/lib/text/paths';

/** An object with imported keys, read as a Map. One that is absent or blank is empty. */
export function mapOf<Value extends z.ZodType>(value: Value): z.ZodType<Map<string, z.output<Value>>> {
  const toMap = (given: unknown): unknown => {
    if (given == null || given === '') return new Map();
    return typeof given === 'object' ? new Map(Object.entries(given)) : given;
  };
  return z.preprocess(toMap, z.map(z.string(), value));
}

const section = mapOf(z.unknown());
const globs = z.array(z.string());

export const manifestSchema = z.object({
  name: z.string().optional(),
  version: z.string().optional(),
  workspaces: z.union([globs, z.object({ packages: globs }).transform(({ packages }) => packages)]).catch([]),
  dependencies: section,
  devDependencies: section,
  optionalDependencies: section,
  peerDependencies: section,
  resolutions: section.catch(new Map()),
  peerDependenciesMeta: mapOf(z.object({ optional: z.boolean().optional() }).catch({})),
});
export type Manifest = z.infer<typeof manifestSchema>;

export type EdgeKind = Pick<EdgeRecord, 'type' | 'via'>;

/** For an export that does not say whether a dependency ships or is only for development. */
export const UNTYPED: EdgeKind = { type: UNTYPED_EDGE };

export interface Declared extends EdgeKind {
  name: string;
  range: string;
}

export function declaredDependencies(manifest: Manifest): Declared[] {
  const list = (ranges: Map<string, unknown>, type: string, via?: string): Declared[] =>
    [...ranges].map(([name, range]) => ({ name, range: typeof range === 'string' ? range : '', type, via }));
  return [
    ...list(manifest.dependencies, 'runtime').filter(({ name }) => !manifest.optionalDependencies.has(name)),
    ...list(manifest.optionalDependencies, 'optional'),
    ...list(manifest.devDependencies, 'dev'),
    ...list(manifest.peerDependencies, 'runtime', 'peer').map((peer) =>
      manifest.peerDependenciesMeta.get(peer.name)?.optional ? { ...peer, type: 'optional' } : peer,
    ),
  ];
}

/** How a project's manifest, if there is one, declares the dependency called `name`. */
export function declaredKinds(manifest: Manifest | undefined, name: string): EdgeKind[] {
  const declared = manifest ? declaredDependencies(manifest).filter((dependency) => dependency.name === name) : [];
  return declared.length > 0 ? declared : [UNTYPED];
}

/** Tests whether a folder, relative to the root package, is one of its workspaces. */
export function workspaceMatcher({ workspaces }: Manifest): (folder: string) => boolean {
  const patterns = workspaces.map((pattern) => ({
    isIncluded: !pattern.startsWith('!'),
    matches: compilePathGlob(normalisePath(pattern.replace(/^!/, ''))),
  }));
  return (folder) => patterns.findLast(({ matches }) => matches(folder.split('/')))?.isIncluded ?? false;
}
