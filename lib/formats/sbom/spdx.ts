/** An SPDX 2.2 or 2.3 document in JSON, from any generator. */
import { z } from 'zod';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { Inventory, known } from './inventory';
import { SpdxFiles } from './spdx-files';

const text = z.string().nullish();
const spdxPackage = z.object({
  SPDXID: z.string(),
  name: text,
  versionInfo: text,
  primaryPackagePurpose: text,
  licenseConcluded: text,
  licenseDeclared: text,
  externalRefs: z.array(z.object({ referenceType: text, referenceLocator: text })).nullish(),
  hasFiles: z.array(z.string()).nullish(),
});
const spdxFile = z.object({
  SPDXID: z.string(),
  fileName: z.string(),
  checksums: z.array(z.object({ algorithm: z.string(), checksumValue: z.string() })).nullish(),
});
const relationship = z.object({
  spdxElementId: z.string(),
  relationshipType: z.string(),
  relatedSpdxElement: z.string(),
});

/** In these, the first element depends on the second. */
const DEPENDS = new Map([
  ['DEPENDS_ON', 'runtime'],
  ['DYNAMIC_LINK', 'runtime'],
  ['HAS_PREREQUISITE', 'runtime'],
  ['STATIC_LINK', 'build'],
]);
/** In these, the second depends on the first. */
const DEPENDED_ON = new Map([
  ['DEPENDENCY_OF', 'runtime'],
  ['RUNTIME_DEPENDENCY_OF', 'runtime'],
  ['PREREQUISITE_FOR', 'runtime'],
  ['BUILD_DEPENDENCY_OF', 'build'],
  ['PROVIDED_DEPENDENCY_OF', 'build'],
  ['DEV_DEPENDENCY_OF', 'dev'],
  ['TEST_DEPENDENCY_OF', 'dev'],
  ['OPTIONAL_DEPENDENCY_OF', 'optional'],
]);
const ELSEWHERE = /^(?:NONE$|NOASSERTION$|DocumentRef-)/;

export const spdx: Format = {
  id: 'spdx-json',
  title: 'SPDX 2 JSON',
  command: 'syft . -o spdx-json > sbom.spdx.json',
  gives: ['graph', 'files'],
  versionsTried: '2.3',
  looseness: 3,
  detect: ({ head }) => /"spdxVersion"\s*:\s*"SPDX-2|"SPDXID"\s*:\s*"SPDXRef-/.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const document = new SpdxDocument();
    // GitHub's API wraps the document in `sbom`.
    const depth = /^\{\s*"sbom"\s*:/.test(jsonHead(input.head)) ? 3 : 2;
    await readJsonValues(input.text(), depth, ({ path, value, line }) => {
      if (path.length < depth) return;
      const section = path[depth - 2];
      if (section === 'packages') entries.use(spdxPackage, value, line, (fields) => document.addPackage(fields));
      else if (section === 'files') entries.use(spdxFile, value, line, (fields) => document.addFile(fields));
      else if (section === 'relationships')
        entries.use(relationship, value, line, (fields) => document.addRelationship(fields));
      else if (section === 'documentDescribes' && typeof value === 'string') document.inventory.roots.add(value);
    });
    entries.report(output);
    document.inventory.emit(output, input.name);
    for (const file of document.files.records(document.inventory)) output.graph('sbom').file(file);
  },
};

class SpdxDocument {
  readonly inventory = new Inventory();
  readonly files = new SpdxFiles();

  addPackage(fields: z.infer<typeof spdxPackage>): void {
    const { SPDXID: id, externalRefs } = fields;
    const licence = known(fields.licenseConcluded) ?? known(fields.licenseDeclared);
    this.inventory.add({
      id,
      name: fields.name || id || 'unnamed',
      version: known(fields.versionInfo),
      kind: fields.primaryPackagePurpose?.toLowerCase() ?? 'library',
      purl: known(externalRefs?.find(({ referenceType }) => referenceType === 'purl')?.referenceLocator),
      licences: licence ? [licence] : [],
    });
    for (const file of fields.hasFiles ?? []) this.files.addYield(id, file, false);
  }

  addFile({ SPDXID, fileName, checksums }: z.infer<typeof spdxFile>): void {
    const checksum = checksums?.find(({ algorithm }) => algorithm === 'SHA256') ?? checksums?.[0];
    this.files.add(SPDXID, fileName, checksum?.checksumValue);
  }

  addRelationship({
    spdxElementId: a,
    relationshipType: via,
    relatedSpdxElement: b,
  }: z.infer<typeof relationship>): void {
    if (ELSEWHERE.test(a) || ELSEWHERE.test(b)) return;
    const { links, roots } = this.inventory;
    if (DEPENDS.has(via)) links.push({ from: a, to: b, type: DEPENDS.get(via)!, via });
    else if (DEPENDED_ON.has(via)) links.push({ from: b, to: a, type: DEPENDED_ON.get(via)!, via });
    else if (via === 'DESCRIBES' || via === 'DESCRIBED_BY') roots.add(via === 'DESCRIBES' ? b : a);
    else if (via === 'CONTAINS' || via === 'GENERATES') this.files.addYield(a, b, via === 'GENERATES');
    else if (via === 'CONTAINED_BY' || via === 'GENERATED_FROM') this.files.addYield(b, a, via === 'GENERATED_FROM');
  }
}
