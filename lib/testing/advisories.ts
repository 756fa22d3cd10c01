/** Lockfiles and vulnerability reports with made-up packages. */

/** Each of `needs` is `name@version`, with what it needs. `workspaces` are by folder, and a `dev:` need is for development. */
export function npmLock(workspaces: Record<string, string[]>, needs: Record<string, string[]> = {}) {
  const split = (label: string) => label.replace('dev:', '').split('@');
  const table = (labels: string[]) => Object.fromEntries(labels.map(split));
  const packages = { '': { name: 'root', version: '1.0.0', workspaces: Object.keys(workspaces) } };
  for (const [folder, labels] of Object.entries(workspaces)) {
    const [dev, runtime] = [true, false].map((isDev) => labels.filter((label) => label.startsWith('dev:') === isDev));
    packages[folder] = { name: folder, version: '1.0.0', dependencies: table(runtime), devDependencies: table(dev) };
    packages[`node_modules/${folder}`] = { resolved: folder, link: true };
  }
  for (const label of [...Object.values(workspaces), ...Object.values(needs)].flat()) {
    const [name, version] = split(label);
    packages[`node_modules/${name}`] ??= { version, dependencies: table(needs[`${name}@${version}`] ?? []) };
  }
  return JSON.stringify({ name: 'root', version: '1.0.0', lockfileVersion: 3, packages }, null, 2);
}

/** By id: the flawed `name@version`, and any other fields. */
export function trivyReport(flaws: Record<string, string | [string, object]>, Type = 'npm') {
  const Vulnerabilities = Object.entries(flaws).map(([VulnerabilityID, given]) => {
    const [label, more] = [given].flat();
    const [PkgName, InstalledVersion] = label.split('@');
    return { VulnerabilityID, PkgName, InstalledVersion, Severity: 'HIGH', ...more };
  });
  const Results = [{ Target: 'lock', Class: 'lang-pkgs', Type, Vulnerabilities }];
  return JSON.stringify({ SchemaVersion: 2, ArtifactName: '.', Results }, null, 2);
}

export function openVex(...statements: object[]) {
  return JSON.stringify({ '@context': 'https://openvex.dev/ns/v0.2.0', timestamp: '2099-01-02T00:00:00Z', statements });
}
