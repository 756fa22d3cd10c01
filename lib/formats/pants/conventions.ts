/** What queries need to know of stored Pants targets. */

const ECOSYSTEMS: [kind: RegExp, ecosystem: string][] = [
  [/^(?:python|pants)_/, 'pypi'],
  [/^(?:jvm|scala)_artifact$|^jar/, 'maven'],
  [/^go_/, 'golang'],
  [/^node_/, 'npm'],
];

export function pantsEcosystemOf(kind: string, name: string): string {
  // A list of addresses has no kinds, so the form of the name decides.
  const byName = name.includes(':') ? 'maven' : name.includes('/') ? 'golang' : 'pypi';
  return ECOSYSTEMS.find(([pattern]) => pattern.test(kind))?.[1] ?? byName;
}
