import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { buildAdjacency } from '@/lib/graph/adjacency';
import { findCycles } from '@/lib/graph/components';

const ROOT = join(import.meta.dirname, '../..');

test('no files import each other, directly or in a longer cycle, even for types', () => {
  const files = ['app', 'components', 'lib', 'bench']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => /\.tsx?$/.test(path) && !path.includes('generated'));
  const numbers = new Map(files.map((path, number) => [path.replace(/(?:[/\\]index)?\.tsx?$/, ''), number]));
  const edges = files.flatMap((path, from) =>
    [...readFileSync(join(ROOT, path), 'utf8').matchAll(/(?:from |import\()'(@\/|\.)([^']*)'/g)].flatMap(
      ([, start, rest]) => {
        const to = numbers.get(start === '.' ? join(dirname(path), start + rest) : join(rest));
        return to === undefined ? [] : { from, to };
      },
    ),
  );
  expect(edges.length).toBeGreaterThan(files.length);
  const targets = edges.map(({ to }) => to);
  const cycles = findCycles(
    buildAdjacency(
      files.length,
      edges.map(({ from }) => from),
      targets,
      targets,
    ),
  );
  expect(cycles.map((cycle) => cycle.map((number) => files[number]))).toEqual([]);
});
