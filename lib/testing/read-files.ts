import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { textOfChunk } from '@/lib/builds/log-chunks';
import { inBatches } from '@/lib/collections/collections';
import { readInputs } from '@/lib/ingest/read-inputs';
import type { RecognisedInput } from '@/lib/model/assembled';
import type { ImportOptions } from '@/lib/model/import-options';

export type Files = Record<string, string | Buffer>;

export interface Fixture {
  files: Files;
  options: ImportOptions;
  inputs: RecognisedInput[];
}

/** Told of each read that succeeds, which is how the mutation tests come by their fixtures. */
export const fixtureWatchers = new Set<(fixture: Fixture) => void>();

/** A file under examples/, without its gzip. */
export function example(path: string) {
  const bytes = readFileSync(join(import.meta.dirname, '../../examples', path));
  return path.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}

export async function* inChunks<Whole extends string | Buffer>(whole: Whole, size: number) {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size) as Whole;
}

/** Runs files through all of an import but the database, and gives what came out in a form that is easy to assert on. */
export async function readFiles(
  files: Files,
  { format = undefined as string | undefined, root = undefined as string | undefined, chunkBytes = 4096 } = {},
) {
  const uploads = Object.entries(files).map(([name, content]) => ({
    name,
    bytes: inChunks(Buffer.from(content), chunkBytes),
  }));
  const { parts, builds, inputs, skipped, warnings } = await readInputs(uploads, { format, root });
  for (const watch of fixtureWatchers) watch({ files, options: { format, root }, inputs });
  const targets = parts.flatMap((part) =>
    [...part.targets()].map((target) => ({
      ...target,
      attributes: JSON.parse(target.attributes),
      edges: [...inBatches(target.edges, 2)].map(([to, kind]) => ({ to: part.labels[to], ...part.edgeKinds[kind] })),
    })),
  );
  const target = (label: string) => {
    const found = targets.find((candidate) => candidate.label === label);
    if (!found) throw new Error(`No target ${label} among ${targets.map((other) => other.label).join(' ')}`);
    return found;
  };
  return {
    formats: inputs.map((input) => input.format),
    inputs,
    skipped,
    warnings,
    targets,
    labels: targets.map(({ label }) => label),
    target,
    /** Each as `from -> to`. */
    edges: targets.flatMap(({ label, edges }) => edges.map(({ to }) => `${label} -> ${to}`)),
    paths: (label: string, role: 'source' | 'output') =>
      target(label).files.flatMap((file) => (file.role === role ? file.path : [])),
    ownership: parts.flatMap(({ document }) => document.ownership ?? []),
    impactRules: parts.flatMap(({ document }) => document.impact?.rules ?? []),
    hashedFiles: parts.flatMap(({ hashedFiles }) => hashedFiles ?? []),
    images: parts.flatMap(({ document }) => document.images ?? []),
    advisoryReports: parts.flatMap(({ document }) => document.advisoryReports ?? []),
    builds: builds.map((build) => ({ ...build, log: build.log.flatMap(({ data }) => textOfChunk(data).split('\n')) })),
  };
}
