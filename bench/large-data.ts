/** Projects in which every read route has much to do. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { inBatches } from '@/lib/collections/collections';
import { changeGraph, generateGraph, pathOf, writePeek } from './graph';
import { range } from './measure';
import type { Rig } from './rig';

export interface LargeData {
  /** Targets, each with one file. There is a fifth as many steps, and 500 bytes of log for each. */
  size: number;
  /** Each has two snapshots. The first has the builds too. */
  project: string;
  imageProject: string;
  build: string;
  logBuild: string;
}

const RULES = `rules:
  - { name: areas-stand-alone, type: forbid-dependency, from: { folder: src }, to: { folder: src }, unit: src/*, transitive: true }
`;
const FILES_PER_PACKAGE = 100;
const LOG_LINE_BYTES = 100;

function writeLines(file: string, lines: Iterable<string>): string {
  const fd = openSync(file, 'w');
  for (const batch of inBatches(lines, 10_000)) writeSync(fd, `${batch.join('\n')}\n`);
  closeSync(fd);
  return file;
}

function* asRecords(records: Iterable<object>): Generator<string> {
  yield JSON.stringify({ record: 'buildatlas', version: 1 });
  for (const record of records) yield JSON.stringify(record);
  yield JSON.stringify({ record: 'end' });
}

/** Every step is a test too, and the second run fails one in a hundred. */
export function writeBuild(file: string, stepCount: number, run: number): string {
  function* records(): Generator<object> {
    const startedAt = new Date(Date.UTC(2026, 0, 1 + run)).toISOString();
    yield {
      record: 'build',
      system: 'pants',
      command: 'pants test ::',
      outcome: run === 0 ? 'success' : 'failure',
      startedAt,
    };
    for (let step = 0; step < stepCount; step++) {
      const label = pathOf(5 * step);
      const hasFailed = run > 0 && step % 100 === 99;
      const durationMs = 100 + ((step * (run + 7)) % 900);
      yield { record: 'step', label, outcome: hasFailed ? 'failure' : 'success', startMs: 10 * step, durationMs };
      yield {
        record: 'test',
        label,
        name: 'test_all',
        outcome: hasFailed ? 'failed' : step % 500 === 0 ? 'flaky' : 'passed',
        durationMs,
      };
      if (hasFailed) yield { record: 'problem', severity: 'error', label, message: 'AssertionError' };
      if (step % 10 === 0) yield { record: 'output', label, path: `dist/${step}.pex` };
    }
  }
  return writeLines(file, asRecords(records()));
}

function* imageRecords(size: number, version: number): Generator<object> {
  const packages = range(size / FILES_PER_PACKAGE);
  const fileAt = (file: number): string => `/usr/share/p${Math.floor(file / FILES_PER_PACKAGE)}/f${file}.txt`;
  yield { record: 'graph', system: 'yocto' };
  for (const at of packages) {
    const recipe = `r${at}`;
    const label = `pkg:p${at}`;
    const release = `1.${at % 10 === 0 ? version : 0}`;
    yield { record: 'target', label: recipe, kind: 'recipe', level: 'recipe', library: recipe, version: release };
    yield {
      record: 'target',
      label,
      kind: 'package',
      level: 'package',
      parent: recipe,
      version: release,
      attributes: { license: 'MIT' },
    };
    if (at > 0) yield { record: 'edge', from: `pkg:p${at >> 1}`, to: label, type: 'runtime' };
    if (at > 0) yield { record: 'edge', from: `r${at >> 1}`, to: recipe };
    yield { record: 'file', label: recipe, role: 'source', path: `recipes/r${at}.bb` };
    for (const file of range(FILES_PER_PACKAGE))
      yield { record: 'file', label, role: 'output', path: fileAt(at * FILES_PER_PACKAGE + file), sizeBytes: file };
  }
  const flaws = packages.map((at) => ({ ids: [`EXAMPLE-${at}`], package: { ecosystem: 'yocto', name: `r${at}` } }));
  yield { record: 'advisory-report', tool: 'example', flaws: flaws.slice(0, flaws.length - 1 + version) };
  const entries = range(size - version).map((file) => ({ path: fileAt(file), type: 'file' }));
  const installed = packages.map((at) => `pkg:p${at}`);
  yield {
    record: 'image',
    name: 'image',
    system: 'yocto',
    installed,
    requested: ['pkg:p0'],
    hasListing: true,
    entries,
  };
}

function* logLines(sizeBytes: number): Generator<string> {
  for (let line = 0; line < sizeBytes / LOG_LINE_BYTES; line++)
    yield `[${line}] Compiling ${pathOf(line)} `.padEnd(LOG_LINE_BYTES - 1, '-O2 ');
}

export async function importLargeData(rig: Pick<Rig, 'import' | 'folder'>, size: number): Promise<LargeData> {
  const project = `graph-${size}`;
  const imageProject = `image-${size}`;
  const file = join(rig.folder, 'large');
  const graph = generateGraph(size);
  const owners = range(size / 500).map((at) => `/src/area${Math.floor(at / 10)}/project${at % 10}/ @team${at % 50}`);
  for (const [version, commit] of ['aaaa', 'bbbb'].entries()) {
    const peek = writePeek(file, version === 0 ? graph : changeGraph(graph, 0.01, 1));
    await rig.import({ project, commit, branch: 'main' }, [
      peek,
      ['CODEOWNERS', owners.join('\n')],
      ['buildatlas.rules.yaml', RULES],
    ]);
    await rig.import({ project: imageProject, commit, branch: 'main' }, [
      writeLines(file, asRecords(imageRecords(size, version))),
    ]);
  }
  const log = await rig.import({ project, format: 'log', branch: 'other' }, [writeLines(file, logLines(500 * size))]);
  await rig.import({ project, commit: 'aaaa', branch: 'main' }, [writeBuild(file, size / 5, 0)]);
  const { builds } = await rig.import({ project, commit: 'bbbb', branch: 'main' }, [writeBuild(file, size / 5, 1)]);
  return { size, project, imageProject, build: builds[0]!, logBuild: log.builds[0]! };
}
