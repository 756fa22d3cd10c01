/** An SPDX 3.0 document in JSON-LD, from any generator but Yocto's, which has a parser of its own. */
import { z } from 'zod';
import { isRecord } from '@/lib/collections/collections';
import type { Format, Output } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { Inventory, known, nameInPurl } from './inventory';
import { SpdxFiles } from './spdx-files';

const text = z.string().optional();
/** An element is given by its id, or in full where it is first used. */
const reference = z.union([
  z.string(),
  z.object({ spdxId: z.string() }).transform(({ spdxId }) => spdxId),
  z.object({ '@id': z.string() }).transform((fields) => fields['@id']),
]);
const references = z.preprocess((given) => [given ?? []].flat(), z.array(reference));
const element = z.object({
  type: text,
  '@type': text,
  spdxId: text,
  '@id': text,
  name: text,
  software_packageVersion: text,
  software_packageUrl: text,
  software_primaryPurpose: text,
  simplelicensing_licenseExpression: text,
  externalIdentifier: z.array(z.object({ externalIdentifierType: text, identifier: text })).catch([]),
  verifiedUsing: z.array(z.object({ algorithm: text, hashValue: text })).catch([]),
  rootElement: references,
  relationshipType: text,
  scope: text,
  from: reference.optional(),
  to: references,
});
type Element = z.infer<typeof element>;

const HOLDERS = ['element', 'rootElement', 'from', 'to'];
const PACKAGE_TYPES = ['software_Package', 'ai_AIPackage', 'dataset_DatasetPackage'];
const EDGE_TYPES = new Map([
  ['dependsOn', 'runtime'],
  ['hasDynamicLink', 'runtime'],
  ['hasPrerequisite', 'runtime'],
  ['hasStaticLink', 'build'],
  ['hasProvidedDependency', 'build'],
  ['hasOptionalDependency', 'optional'],
]);
const SCOPE_TYPES = new Map([
  ['build', 'build'],
  ['development', 'dev'],
  ['test', 'dev'],
]);
const NO_ELEMENT = /(?:^|[/_])(?:None|NoAssertion)(?:Element|License)?$/;

export const spdx3: Format = {
  id: 'spdx-3-json',
  title: 'SPDX 3 JSON-LD',
  command: 'sbom.spdx3.json, as the generator wrote it',
  gives: ['graph', 'files'],
  versionsTried: '3.0.1',
  looseness: 3,
  detect({ head }) {
    const json = jsonHead(head);
    return (
      /"@(?:context|graph)"\s*:/.test(json) &&
      /spdx\.org\/rdf\/v?3|"type"\s*:\s*"(?:CreationInfo|software_Package)"/.test(json)
    );
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    const elements: Element[] = [];
    await readJsonValues(input.text(), 2, ({ path: [section], value, line }) => {
      if (section === 'rootElement') elements.push(entries.take(element, { rootElement: value }, line)!);
      const pending = section === '@graph' || section === 'element' || section === 'rootElement' ? [value] : [];
      for (const next of pending.values()) {
        if (!isRecord(next)) continue;
        for (const held of HOLDERS.flatMap((key) => next[key])) pending.push(held);
        const fields = entries.take(element, next, line);
        if (fields) elements.push(fields);
      }
    });
    entries.report(output);
    emitElements(elements, input.name, output);
  },
};

function emitElements(elements: Element[], fileName: string, output: Output): void {
  const inventory = new Inventory();
  const files = new SpdxFiles();
  const licences = licencesOf(elements);
  for (const one of elements) {
    const { type = one['@type'] ?? '', spdxId: id = one['@id'], name, relationshipType: via = '', from, scope } = one;
    for (const root of one.rootElement) inventory.roots.add(root);
    if (PACKAGE_TYPES.includes(type) && (name || id)) {
      const listedPurl = one.externalIdentifier.find(
        ({ externalIdentifierType }) => externalIdentifierType === 'packageUrl',
      );
      const purl = known(one.software_packageUrl ?? listedPurl?.identifier);
      inventory.add({
        id,
        name: name || nameInPurl(purl) || id!,
        version: known(one.software_packageVersion),
        kind: one.software_primaryPurpose?.toLowerCase() || 'library',
        purl,
        licences: licences.get(id) ?? [],
      });
    } else if (type === 'software_File' && id && name) {
      const checksum = one.verifiedUsing.find(({ algorithm }) => algorithm === 'sha256') ?? one.verifiedUsing[0];
      files.add(id, name, checksum?.hashValue);
    }
    if (from === undefined) continue;
    for (const to of one.to.filter((end) => !NO_ELEMENT.test(end))) {
      const edgeType = EDGE_TYPES.get(via);
      if (edgeType) inventory.links.push({ from, to, type: SCOPE_TYPES.get(scope ?? '') ?? edgeType, via });
      else if (via === 'describes') inventory.roots.add(to);
      else if (via === 'contains' || via === 'generates') files.addYield(from, to, via === 'generates');
    }
  }
  inventory.emit(output, fileName);
  for (const file of files.records(inventory)) output.graph('sbom').file(file);
}

/**
 * By element id: the concluded licences, or else the declared ones. A listed licence may be given by its address alone.
 */
function licencesOf(elements: Element[]): Map<string | undefined, string[]> {
  const expressions = new Map(elements.map((one) => [one.spdxId ?? one['@id'], one.simplelicensing_licenseExpression]));
  const nameOf = (id: string): string | undefined =>
    known(expressions.get(id) ?? /spdx\.org\/licenses\/(.+)/.exec(id)?.[1]);
  const licences = new Map<string | undefined, string[]>();
  for (const wanted of ['hasDeclaredLicense', 'hasConcludedLicense']) {
    for (const { relationshipType, from, to } of elements) {
      const names = relationshipType === wanted ? to.flatMap((id) => nameOf(id) ?? []) : [];
      if (from !== undefined && names.length > 0) licences.set(from, names);
    }
  }
  return licences;
}
