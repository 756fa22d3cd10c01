/** Resolves what a POM inherits, using the POMs of the import. Profiles are ignored. */

export interface Declared {
  /** `group:artifact`. */
  name: string;
  version: string | undefined;
  scope: string | undefined;
  isOptional: boolean;
}

export interface Pom {
  /** Its name in the upload. */
  file: string;
  name: string;
  title: string | undefined;
  parent: string | undefined;
  properties: Map<string, string>;
  dependencies: Declared[];
  managed: Declared[];
}

/** A property may be made of others, or of itself. */
const MAX_ROUNDS = 5;
const MAX_VALUE_LENGTH = 1000;

export class EffectivePom {
  /** The POM itself, and then its ancestors. */
  readonly lineage: Pom[];

  constructor(
    pom: Pom,
    private readonly byName: Map<string, Pom>,
  ) {
    const lineage = new Set([pom]);
    for (const { parent } of lineage) {
      const found = byName.get(parent ?? '');
      if (found) lineage.add(found);
    }
    this.lineage = [...lineage];
  }

  /** Undefined where it has a property that is not known. */
  fill(text: string | undefined): string | undefined {
    const valueOf = (name: string): string | undefined =>
      this.lineage.find(({ properties }) => properties.has(name))?.properties.get(name);
    for (let round = 0; round < MAX_ROUNDS && text?.includes('${') && text.length < MAX_VALUE_LENGTH; round++)
      text = text.replace(/\$\{([^{}]+)\}/g, (whole, name: string) => valueOf(name) ?? whole);
    return text?.includes('${') ? undefined : text;
  }

  /** The repository's own bills of materials that it imports. */
  imported(): Pom[] {
    return this.listed('managed').flatMap(({ name, scope }) => (scope === 'import' && this.byName.get(name)) || []);
  }

  dependencies(): Declared[] {
    const ofImports = this.imported().flatMap((pom) => new EffectivePom(pom, this.byName).listed('managed'));
    const managed = new Map([...this.listed('managed'), ...ofImports].reverse().map((one) => [one.name, one]));
    return this.listed('dependencies').map((one) => {
      const { version, scope } = managed.get(one.name) ?? {};
      return { ...one, version: one.version ?? version, scope: one.scope ?? scope };
    });
  }

  /** A module's own entry hides that of its parent. */
  private listed(list: 'dependencies' | 'managed'): Declared[] {
    const known = new Set<string>();
    return this.lineage.flatMap((pom) => {
      const filled = pom[list].map((one) => ({
        ...one,
        name: this.fill(one.name) ?? one.name,
        version: this.fill(one.version),
      }));
      const added = filled.filter(({ name }) => !known.has(name));
      for (const { name } of added) known.add(name);
      return added;
    });
  }
}
