import type { RequestOf } from '@/lib/api/contract';
import { inBatches } from '@/lib/collections/collections';
import { RECORDS_VERSION } from '@/lib/model/portable-records';
import { prisma } from '@/lib/store/prisma';
import { loadContents } from '@/lib/store/read/load-contents';
import { loadGraph } from '@/lib/store/read/load-graph';
import { loadDocuments } from '@/lib/store/read/load-parts';
import { escapeControls } from '@/lib/text/controls';
import { download } from './download';
import { SnapshotData } from './snapshot-data';

const BATCH_TARGETS = 2000;

/** A record leaves out what is not set. Attributes are the tool's own, and stay as they are. */
function toLine(record: string, fields: object = {}): string {
  const given: Record<string, unknown> = { record, ...fields };
  for (const name in given) given[name] ??= undefined;
  return `${escapeControls(JSON.stringify(given))}\n`;
}

export async function exportSnapshot(request: RequestOf<'GET export'>): Promise<Response> {
  return download('snapshot.jsonl', 'application/jsonl', linesOf(await SnapshotData.open(request)));
}

/** Part by part, so that importing it again gives the very same parts. */
async function* linesOf(snapshotData: SnapshotData): AsyncGenerator<string> {
  const { id, projectId } = snapshotData.snapshot;
  yield toLine('buildatlas', { version: RECORDS_VERSION });
  const where = { snapshots: { some: { snapshotId: id } }, system: { not: null } };
  for (const part of await prisma().part.findMany({
    where,
    select: { id: true, name: true, system: true },
    orderBy: { name: 'asc' },
  })) {
    const system = part.system!;
    yield toLine('graph', { system, part: part.name.slice(system.length + 1) || undefined });
    for (const targets of inBatches((await loadGraph(projectId, [part.id])).targets, BATCH_TARGETS)) {
      const contents = await loadContents(
        projectId,
        targets.map(({ rowIds }) => rowIds),
      );
      const texts = targets.map(({ label }, at) => {
        const { fields, attributes, edges, files } = contents[at]!;
        return [
          toLine('target', { label, ...fields, attributes }),
          ...edges.map((edge) => toLine('edge', { from: label, ...edge })),
          ...files.map((file) => toLine('file', { label, ...file })),
        ].join('');
      });
      yield texts.join('');
    }
    for (const { impact } of (await loadDocuments([part.id])).documents)
      yield (impact?.rules ?? []).map((rule) => toLine('impact-rule', rule)).join('');
  }
  for (const document of await snapshotData.documents()) {
    const { ownership = [], images = [], rules, trackedFiles, scanFindings = [], advisoryReports = [] } = document;
    for (const file of ownership) yield toLine('ownership', file);
    for (const image of images) yield toLine('image', image);
    if (rules) yield toLine('rules', rules);
    if (trackedFiles) yield toLine('tracked-files', { paths: trackedFiles });
    for (const finding of scanFindings) yield toLine('scan-finding', finding);
    for (const report of advisoryReports) yield toLine('advisory-report', report);
  }
  const hashed = await snapshotData.hashedFiles();
  if (hashed)
    yield toLine('tracked-files', { paths: hashed.map(([path]) => path), hashes: hashed.map(([, hash]) => hash) });
  yield toLine('end');
}
