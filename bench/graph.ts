/** The seeded graph that the benchmarks share, and the files that build tools would export for it. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { inBatches } from '@/lib/collections/collections';
import { seededRandom } from '@/lib/collections/random';
import { range } from './measure';

export const STANDARD_SIZE = 100_000;
export const TARGETS_PER_FOLDER = 20;
const EDGES_PER_TARGET = 10;

/** By target, what it depends on: always targets before it. */
export type Graph = number[][];

/** Half of the edges stay near, as within a project; the rest lean towards the first targets, which become hubs. */
export function generateGraph(size: number): Graph {
  const random = seededRandom(size);
  return range(size).map((target) => {
    const deps = new Set<number>();
    while (deps.size < Math.min(EDGES_PER_TARGET, target)) {
      const isNear = random() < 0.5;
      deps.add(Math.floor(isNear ? target - random() * Math.min(target, 200) : target * random() ** 3));
    }
    return [...deps].filter((dep) => dep < target);
  });
}

/** The graph with one edge fewer on a share of its targets. */
export function changeGraph(graph: Graph, share: number, seed: number): Graph {
  const random = seededRandom(seed);
  return graph.map((deps) => (random() < share ? deps.slice(1) : deps));
}

export function folderOf(target: number): string {
  const folder = Math.floor(target / TARGETS_PER_FOLDER);
  return `src/area${Math.floor(folder / 250)}/project${Math.floor(folder / 25) % 10}/part${folder % 25}`;
}

/** A target's source file, which is also its Pants address. */
export function pathOf(target: number): string {
  return `${folderOf(target)}/m${target}.py`;
}

export function bazelLabelOf(target: number): string {
  return `//${folderOf(target)}:m${target}`;
}

function writeInPieces(file: string, graph: Graph, pieceOf: (targets: number[]) => string | Uint8Array): string {
  const fd = openSync(file, 'w');
  for (const targets of inBatches(graph.keys(), 1000)) writeSync(fd, Buffer.from(pieceOf(targets)));
  closeSync(fd);
  return file;
}

export function writePeek(file: string, graph: Graph): string {
  const recordOf = (target: number): object => ({
    address: pathOf(target),
    target_type: 'python_source',
    dependencies: graph[target]!.map(pathOf).sort(),
    dependencies_raw: null,
    description: null,
    interpreter_constraints: null,
    resolve: null,
    run_goal_use_sandbox: null,
    skip_black: false,
    skip_flake8: false,
    skip_mypy: false,
    source_raw: `m${target}.py`,
    sources: [pathOf(target)],
    sources_fingerprint: target.toString(16).padStart(64, 'f'),
    tags: null,
  });
  return writeInPieces(file, graph, (targets) => {
    const records = JSON.stringify(targets.map(recordOf), null, 2).slice(1, -2);
    return `${targets[0] === 0 ? '[' : ','}${records}${targets.at(-1) === graph.length - 1 ? '\n]\n' : ''}`;
  });
}

/** Bazel's `--output=streamed_proto`. The numbers are those of build.proto. */
export function writeStreamedProto(file: string, graph: Graph): string {
  return writeInPieces(file, graph, (targets) => {
    const writer = new BinaryWriter();
    const field = (number: number): BinaryWriter => writer.tag(number, WireType.LengthDelimited);
    const whole = (number: number, value: number): BinaryWriter => writer.tag(number, WireType.Varint).int32(value);
    for (const target of targets) {
      const inputs = [`//${folderOf(target)}:m${target}.py`, ...graph[target]!.map(bazelLabelOf)];
      writer.fork();
      whole(1, 1);
      field(2).fork();
      field(1).string(bazelLabelOf(target));
      field(2).string('filegroup');
      field(3).string(`/ci/${folderOf(target)}/BUILD:1:10`);
      field(4).fork();
      field(1).string('srcs');
      whole(2, 6);
      for (const input of inputs) field(6).string(input);
      whole(13, 1).join();
      for (const input of inputs) field(5).string(input);
      writer.join().join().fork();
      whole(1, 2);
      field(3).fork();
      field(1).string(inputs[0]!).join().join();
    }
    return writer.finish();
  });
}
