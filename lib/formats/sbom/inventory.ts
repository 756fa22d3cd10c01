/** What CycloneDX and SPDX have in common: components with ids, and links between the ids. */
import { countOf } from '@/lib/model/wording';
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
  private readonly labels = new Map<string, string>();

  add(component: Component): void {
    this.components.push(component);
    if (component.id !== undefined) this.labels.set(component.id, labelOf(component));
  }

  labelOf(id: string): string | undefined {
    return this.labels.get(id);
  }

  /** Entries with one label, such as a library found in two places, fold into one target. */
  emit(output: Output, fileName: string): void {
    const graph = output.graph('sbom');
    const rootLabels = new Set([...this.roots].map((id) => id && this.labels.get(id)));
    for (const component of this.components) {
      const { name, version, kind, licences, isLibrary = true } = component;
      const label = labelOf(component);
      // Qualifiers may hold the address of a private repository, with its password.
      const purl = component.purl?.split(/[?#]/)[0];
      const origin = /^pkg:([^/]+)\//.exec(purl ?? '')?.[1];
      graph.target({
        label,
        kind,
        version,
        attributes: { purl, licences: licences.length > 0 ? licences : undefined },
        ...(rootLabels.has(label) ? {} : { external: true, library: isLibrary ? name : undefined, origin }),
      });
    }
    let unresolved = 0;
    for (const link of this.links) {
      const [from, to] = [this.labels.get(link.from), this.labels.get(link.to)];
      if (!from || !to) unresolved++;
      else if (from !== to) graph.edge({ ...link, from, to });
    }
    if (this.links.length === 0) output.warn(`${fileName} lists components but no dependencies, so it gives no edges.`);
    if (unresolved > 0) {
      output.warn(
        `${fileName}: left out ${countOf(unresolved, 'dependency', 'dependencies')} with an end that is not one of its components.`,
      );
    }
  }
}

function labelOf({ name, version }: Component): string {
  return version ? `${name}@${version}` : name;
}

/** Generators have words for "none". */
export function known(value: string | null | undefined): string | undefined {
  return !value || /^(?:NOASSERTION|NONE|UNKNOWN)$/.test(value) ? undefined : value;
}

export function nameInPurl(purl: string | null | undefined): string | undefined {
  return /^pkg:[^/]+\/([^?#@]+)/.exec(purl ?? '')?.[1]?.replace(/^%40/, '@');
}
