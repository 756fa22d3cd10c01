import { normaliseLabel, splitLabel } from './labels';

export interface PackageGroup {
  packages: readonly string[];
  includes: readonly string[];
}

const EVERYONE = '//...';

/** Bazel 4 prints a group's `//a/...` as `a/...`, and `//a` as `a`. */
function grantOfPackage(specification: string): string[] {
  if (specification === 'public' || specification === 'private') return specification === 'public' ? [EVERYONE] : [];
  const [, minus, rest] = /^(-?)(?:@@?(?=\/\/))?(.*)/.exec(specification)!;
  return [minus + (rest!.includes('//') ? rest! : `//${rest}`)];
}

/** The packages that a `visibility` list expands to. A group that the export lacks stays as its label. */
export function expandVisibility(labels: readonly string[], groups: ReadonlyMap<string, PackageGroup>): string[] {
  const grants = new Set<string>();
  const pending = new Set(labels.map(normaliseLabel));
  for (const label of pending) {
    const { repository, packagePath, name } = splitLabel(label);
    const own = `${repository}//${packagePath}`;
    const group = groups.get(label);
    if (packagePath === 'visibility') {
      if (name === 'public') grants.add(EVERYONE);
    } else if (name === '__pkg__') grants.add(own);
    else if (name === '__subpackages__') grants.add(packagePath ? `${own}/...` : `${own}...`);
    else if (!group) grants.add(label);
    for (const specification of group?.packages.flatMap(grantOfPackage) ?? []) grants.add(specification);
    for (const included of group?.includes ?? []) pending.add(normaliseLabel(included));
  }
  return [...grants].sort();
}
