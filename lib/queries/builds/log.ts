import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { textOfChunk } from '@/lib/builds/log-chunks';
import { buildCounts } from '@/lib/model/build-counts';
import { prisma } from '@/lib/store/prisma';
import { stripEscapes } from '@/lib/text/ansi';
import { readCursor, toList } from '../paging';
import { findBuild } from './builds';

type Log = AnswerOf<'GET builds/{id}/log'>;

const CHUNKS_PER_READ = 50;

export async function listLogLines(request: RequestOf<'GET builds/{id}/log'>): Promise<Log> {
  const build = await findBuild(request);
  const { logLineCount } = buildCounts.parse(build.counts);
  const { limit, colour } = request;
  const from = Math.max(request.from, 1);
  const { offset, anchor } = readCursor(request);
  const query = request.q?.toLowerCase();
  // A search's cursor holds its last line and its total, so that only the first page goes through the whole log.
  const [resumeAfter, knownTotal] =
    /^\d+_\d+$/
      .exec(anchor ?? '')?.[0]
      .split('_')
      .map(Number) ?? [];
  // Without a search, the page's lines are known and no other chunk is read.
  const [first, last] =
    query === undefined
      ? [from + offset, Math.min(from + offset + limit - 1, logLineCount)]
      : [resumeAfter === undefined ? from : resumeAfter + 1, logLineCount];

  const items: Log['items'] = [];
  let matchCount = resumeAfter === undefined ? 0 : offset;
  for await (const { firstLine, data } of chunksBetween(build.number, first, last)) {
    if (knownTotal !== undefined && items.length === limit) break;
    const text = textOfChunk(data);
    // Most chunks hold no match, and need not be split into lines.
    if (query !== undefined && !stripEscapes(text).toLowerCase().includes(query)) continue;
    text.split('\n').forEach((styled, at) => {
      const line = firstLine + at;
      if (line < first || line > last) return;
      const plain = stripEscapes(styled);
      if (query !== undefined && !(plain.toLowerCase().includes(query) && matchCount++ >= offset)) return;
      if (items.length < limit) items.push({ line, text: colour ? styled : plain });
    });
  }
  if (query === undefined) return toList(items, Math.max(logLineCount - from + 1, 0), request);
  const total = knownTotal ?? matchCount;
  return toList(items, total, request, `${items.at(-1)?.line}_${total}`);
}

async function* chunksBetween(
  buildNumber: number,
  first: number,
  last: number,
): AsyncGenerator<{ firstLine: number; data: Uint8Array }> {
  for (let next = first; next <= last;) {
    const chunks = await prisma().logChunk.findMany({
      where: { buildNumber, lastLine: { gte: next }, firstLine: { lte: last } },
      orderBy: { firstLine: 'asc' },
      take: CHUNKS_PER_READ,
    });
    yield* chunks;
    next = (chunks.at(-1)?.lastLine ?? last) + 1;
  }
}
