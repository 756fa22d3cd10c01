/**
 * `IMAGE.spdx.tar.zst`, from the create-spdx class: a document for the image, each recipe, package and package's
 * dependencies.
 */
import { z } from 'zod';
import { getOrCreate } from '@/lib/collections/collections';
import type { Collector, Format, Output } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import type { PackageFile } from './facts';
import { Inventory } from './inventory';
import { shippedFile, stated } from './spdx-fields';

const text = z.string().optional();
const spdxPackage = z.object({
  SPDXID: z.string(),
  name: z.string().min(1),
  versionInfo: text,
  licenseDeclared: text,
  summary: text,
});
const spdxFile = z.object({
  SPDXID: z.string(),
  fileName: z.string(),
  checksums: z.array(z.object({ algorithm: z.string(), checksumValue: z.string() })).default([]),
});
const relationship = z.object({
  spdxElementId: z.string(),
  relationshipType: z.string(),
  relatedSpdxElement: z.string(),
});

/** Holds the dependencies of each package, which come in a document of their own, before or after the package's. */
class SpdxNeeds implements Collector {
  private readonly needs = new Map<string, string[]>();

  of(name: string): string[] {
    return getOrCreate(this.needs, name, () => []);
  }

  finish(): void {
    // The inventory holds the same lists.
  }
}

interface Document {
  name?: string;
  packages: z.infer<typeof spdxPackage>[];
  files: PackageFile[];
  relationships: z.infer<typeof relationship>[];
}

export const yoctoSpdx2: Format = {
  id: 'yocto-spdx-2',
  title: 'Image SBOM (SPDX 2.2)',
  command: 'cp tmp/deploy/images/MACHINE/IMAGE-MACHINE*.spdx.tar.zst .',
  gives: ['graph', 'files'],
  versionsTried: '5.0',
  isTree: true,
  detect({ head }) {
    const json = jsonHead(head);
    const isIndex = /^\{\s*"documents": ?\[\s*\{\s*"documentNamespace": ?"[^"]*",\s*"filename"/.test(json);
    return isIndex || (json.includes('"SPDXRef-DOCUMENT"') && json.includes('"Tool: OpenEmbedded Core create-spdx'));
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    const document: Document = { packages: [], files: [], relationships: [] };
    await readJsonValues(input.text(), 2, ({ path: [key], value, line }) => {
      if (key === 'name' && typeof value === 'string') document.name = value;
      else if (key === 'packages') entries.use(spdxPackage, value, line, (one) => document.packages.push(one));
      else if (key === 'relationships')
        entries.use(relationship, value, line, (one) => document.relationships.push(one));
      else if (key === 'files') {
        const file = entries.take(spdxFile, value, line);
        if (!file) return;
        const { SPDXID, fileName, checksums } = file;
        const sha256 = checksums.find(({ algorithm }) => algorithm === 'SHA256')?.checksumValue;
        if (SPDXID.startsWith('SPDXRef-PackagedFile-')) document.files.push(shippedFile(fileName, sha256));
      }
    });
    entries.report(output);
    record(document, input.name, output);
  },
};

function record({ name: deployName, packages, files, relationships }: Document, file: string, output: Output): void {
  const inventory = output.collector(Inventory);
  const needs = output.collector(SpdxNeeds);
  /** The names at the two ends of each relationship of one type between elements of the given kinds. */
  const related = (fromKind: string, type: string, toKind: string): [string, string][] =>
    relationships.flatMap(({ spdxElementId, relationshipType, relatedSpdxElement }) => {
      const from = nameIn(spdxElementId, fromKind);
      const to = nameIn(relatedSpdxElement, toKind);
      return relationshipType === type && from && to ? [[from, to]] : [];
    });

  for (const [needed, name] of related('Package', 'RUNTIME_DEPENDENCY_OF', 'Package')) needs.of(name).push(needed);
  for (const { SPDXID, name, versionInfo: version, licenseDeclared, summary } of packages) {
    const attributes = { LICENSE: stated(licenseDeclared), SUMMARY: stated(summary) };
    if (nameIn(SPDXID, 'Recipe')) {
      const depends = related('Recipe', 'BUILD_DEPENDENCY_OF', 'Recipe').map(([needed]) => needed);
      inventory.recipes.push({ name, version, depends, attributes });
    } else if (nameIn(SPDXID, 'Package')) {
      const recipe = related('Package', 'GENERATED_FROM', 'Recipe')[0]?.[1];
      inventory.packages.push({
        source: 'spdx',
        name,
        publishedName: name,
        recipe,
        version,
        files,
        depends: needs.of(name),
        attributes,
      });
    } else if (nameIn(SPDXID, 'Image')) {
      const installed = related('Image', 'CONTAINS', 'Package').map(([, publishedName]) => ({ publishedName }));
      inventory.images.push({ file, recipe: name, deployName, list: { kind: 'spdx', packages: installed } });
    }
  }
}

/** An id is `[DocumentRef-X:]SPDXRef-KIND-NAME`. */
function nameIn(id: string, kind: string): string | undefined {
  const local = id.slice(id.lastIndexOf(':') + 1);
  const prefix = `SPDXRef-${kind}-`;
  return local.startsWith(prefix) ? local.slice(prefix.length) : undefined;
}
