/** An SPDX 2.2 or 2.3 document in JSON, from any generator. */
import { z } from 'zod';
import type { FileRecord } from '@/lib/model/graph-records';
import { normalisePath } from '@/lib/model/paths';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { Inventory, known } from './inventory';

const text = z.string().nullish();
const spdxPackage = z.object({
  SPDXID: z.string(),
  name: z.string(),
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
    const document = new SpdxDocument();
    // GitHub's API wraps the document in `sbom`.
    const depth = /^\{\s*"sbom"\s*:/.test(jsonHead(input.head)) ? 3 : 2;
    await readJsonValues(input.text(), depth, ({ path, value, line }) => {
      if (path.length < depth) return;
      const section = path[depth - 2];
      if (section === 'packages') document.addPackage(expectShape(spdxPackage, value, line));
      else if (section === 'files') document.addFile(expectShape(spdxFile, value, line));
      else if (section === 'relationships') document.addRelationship(expectShape(relationship, value, line));
      else if (section === 'documentDescribes' && typeof value === 'string') document.inventory.roots.add(value);
    });
    document.inventory.emit(output, input.name);
    for (const file of document.fileRecords()) output.graph('sbom').file(file);
  },
};

class SpdxDocument {
  readonly inventory = new Inventory();
  private readonly files = new Map<string, Pick<FileRecord, 'path' | 'digest'>>();
  /** Pairs in which the first holds or makes the second. */
  private readonly yields: [maker: string, made: string, isGenerated: boolean][] = [];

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
    for (const file of fields.hasFiles ?? []) this.yields.push([id, file, false]);
  }

  addFile({ SPDXID, fileName, checksums }: z.infer<typeof spdxFile>): void {
    const checksum = checksums?.find(({ algorithm }) => algorithm === 'SHA256') ?? checksums?.[0];
    // syft writes zeros for a file that it has not read.
    const digest = /[^0]/.test(checksum?.checksumValue ?? '') ? checksum?.checksumValue.toLowerCase() : undefined;
    this.files.set(SPDXID, { path: normalisePath(fileName) || '.', digest });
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
    else if (via === 'CONTAINS' || via === 'GENERATES') this.yields.push([a, b, via === 'GENERATES']);
    else if (via === 'CONTAINED_BY' || via === 'GENERATED_FROM') this.yields.push([b, a, via === 'GENERATED_FROM']);
  }

  *fileRecords(): Generator<FileRecord> {
    for (const [maker, made, isGenerated] of this.yields) {
      const [makerLabel, madeLabel] = [this.inventory.labelOf(maker), this.inventory.labelOf(made)];
      const [makerFile, madeFile] = [this.files.get(maker), this.files.get(made)];
      if (makerLabel && madeFile) yield { label: makerLabel, role: 'output', ...madeFile };
      else if (isGenerated && makerFile && madeLabel) yield { label: madeLabel, role: 'source', ...makerFile };
    }
  }
}
