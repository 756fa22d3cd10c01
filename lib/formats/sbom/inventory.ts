/** What CycloneDX and SPDX have in common: components with ids, and links between the ids. */
import { getOrCreate } from '@/lib/collections/collections';
import { parsePurl } from '@/lib/libraries/purl';
import { countOf } from '@/lib/text/wording';
import type { Output } from '../format';

export interface Component {
  id: string | undefined;
  name: string;
  version: string | undefined;
  kind: string;
  purl: string | undefined;
  licences: string[];
  /** False for a service, which is called and not installed. */
  isLibrary?: boolean;
}

export interface Link {
  from: string;
  to: string;
  type: string;
  via?: string;
}

export class Inventory {
  /** The ids of what the document describes. Everything else is third-party code. */
  readonly roots = new Set<string | undefined>();
  readonly links: Link[] = [];
  private readonly components: Component[] = [];
  private readonly byId = new Map<string, Component>();
  /** By name and version: the ecosystems that have it, in the order of arrival. */
  private readonly ecosystems = new Map<string, Set<string>>();

  add(component: Component): void {
    this.components.push(component);
    if (component.id !== undefined) this.byId.set(component.id, component);
    const ecosystem = parsePurl(component.purl)?.ecosystem;
    if (ecosystem) getOrCreate(this.ecosystems, plainLabelOf(component), () => new Set()).add(ecosystem);
  }

  find(id: string): Component | undefined {
    return this.byId.get(id);
  }

  labelOf(id: string): string | undefined {
    const component = this.byId.get(id);
    return component && this.labelOfComponent(component);
  }

  /** Whether it has no links, and no components but these and the roots. */
  hasOnly(ids: Set<string | undefined>): boolean {
    return this.links.length === 0 && this.components.every(({ id }) => ids.has(id) || this.roots.has(id));
  }

  /** Entries with one label, such as a library found in two places, are merged into one target. */
  emit(output: Output, fileName: string): void {
    const graph = output.graph('sbom');
    const rootLabels = new Set([...this.roots].map((id) => id && this.labelOf(id)));
    for (const component of this.components) {
      const { name, version, kind, licences, isLibrary = true } = component;
      const label = this.labelOfComponent(component);
      // Qualifiers may hold the address of a private repository, with its password.
      const purl = component.purl?.split(/[?#]/)[0];
      const parsed = parsePurl(purl);
      // SPDX has no field for Maven's group, without which two artifacts may have one name.
      const library = parsed?.ecosystem === 'maven' && !/[/:]/.test(name) ? parsed.name : name;
      graph.target({
        label,
        kind,
        version,
        attributes: { purl, licences: licences.length > 0 ? licences : undefined },
        ...(rootLabels.has(label)
          ? {}
          : { external: true, library: isLibrary ? library : undefined, origin: parsed?.ecosystem }),
      });
    }
    let unresolved = 0;
    for (const link of this.links) {
      const from = this.labelOf(link.from);
      const to = this.labelOf(link.to);
      if (!from || !to) unresolved++;
      else if (from !== to) graph.edge({ ...link, from, to });
    }
    if (this.links.length === 0) output.warn(`${fileName} lists components but no dependencies, so it gives no edges.`);
    if (unresolved > 0) {
      output.warn(
        `${fileName}: left out ${countOf(unresolved, 'dependency', 'dependencies')} ` +
          'from or to a component that it does not list.',
      );
    }
  }

  /** Packages of two ecosystems may share a name and a version. The first keeps the plain label. */
  private labelOfComponent(component: Component): string {
    const label = plainLabelOf(component);
    const [first, second] = this.ecosystems.get(label) ?? [];
    const ecosystem = second && parsePurl(component.purl)?.ecosystem;
    return ecosystem && ecosystem !== first ? `${label} (${ecosystem})` : label;
  }
}

function plainLabelOf({ name, version }: Component): string {
  return version ? `${name}@${version}` : name;
}

/** Generators have words for "none". */
export function known(value: string | null | undefined): string | undefined {
  return !value || /^(?:NOASSERTION|NONE|UNKNOWN)$/.test(value) ? undefined : value;
}

export function nameInPurl(purl: string | null | undefined): string | undefined {
  return /^pkg:[^/]+\/([^?#@]+)/.exec(purl ?? '')?.[1]?.replace(/^%40/, '@');
}
