/**
 * `pants dependencies --format=json ::` and `pants dependents --format=json ::`, 2.20 and later. The older
 * `dependees --output-format=json` and the dep-graph plugin print the same shape.
 */
import { z } from 'zod';
import type { Format, Input, Output, Probe } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { AddressGraph } from './address-graph';
import { sampleAddresses } from './address-lists';
import { DirectionEvidence, guessFromName, type Direction } from './direction';

const address = z.string().min(1);
const entry = z.object({ address, listed: z.array(address) });

/** Enough entries to detect the direction and a transitive export; the rest are only stored. */
const JUDGED_EDGES = 50_000;
const JUDGED_CHAINS = 1_000_000;
/** A few closed triangles happen in any graph. */
const MIN_TRANSITIVE_CHAINS = 10;

export const pantsDependencies = adjacencyFormat('dependencies');
export const pantsDependents = adjacencyFormat('dependents');

function adjacencyFormat(direction: Direction): Format {
  return {
    id: `pants-${direction}`,
    title: `Direct ${direction}`,
    command: `pants ${direction} --format=json :: > ${direction}.json`,
    gives: ['graph'],
    versionsTried: 'The shape of 2.20 and later, and the dep-graph plugin',
    looseness: 2,
    detect: (probe) => detectDirection(probe) === direction,
    parse: (input, output) => parse(direction, input, output),
  };
}

function detectDirection({ name, head }: Probe): Direction | undefined {
  const json = jsonHead(head);
  const sample = /^\{\s*"[^"\n]+"\s*:\s*\[/.test(json) ? sampleAddresses(json) : [];
  if (sample.length === 0) return undefined;
  const evidence = new DirectionEvidence();
  let key = '';
  for (const { text, isKey } of sample) {
    if (isKey) key = text;
    else evidence.add(key, text);
  }
  return evidence.direction ?? guessFromName(name);
}

async function parse(direction: Direction, input: Input, output: Output): Promise<void> {
  const entries = new Entries(input.name);
  const graph = output.collector(AddressGraph);
  const evidence = new DirectionEvidence();
  const judged = new Map<string, Set<string>>();
  let edgeCount = 0;
  await readJsonValues(input.text(), 1, ({ value, path, line }) => {
    const taken = entries.take(entry, { address: path[0], listed: value }, line);
    if (!taken) return;
    const { address: key, listed: all } = taken;
    // `--closed` adds each key to its own list.
    const listed = all.filter((other) => other !== key);
    graph.describe(key);
    if (direction === 'dependencies') graph.link(key, listed);
    else for (const other of listed) graph.link(other, [key]);
    if (edgeCount > JUDGED_EDGES) return;
    edgeCount += listed.length;
    judged.set(key, new Set(listed));
    for (const other of listed) evidence.add(key, other);
  });
  entries.report(output);

  const opposite = direction === 'dependencies' ? 'dependents' : 'dependencies';
  const remedy = `If it holds ${opposite}, every edge is backwards: import it with format=pants-${opposite}.`;
  if (evidence.direction === opposite) {
    output.warn(`${input.name} was read as ${direction}, but its addresses look like ${opposite}. ${remedy}`);
  } else if (!evidence.direction && detectDirection(input) === direction) {
    output.warn(`The addresses in ${input.name} do not show its direction, so ${direction} is a guess. ${remedy}`);
  }
  if (looksTransitive(judged)) {
    output.warn(
      `${input.name} seems to have been made with --transitive, so indirect ${direction} show as direct ones. ` +
        'Export it without that flag, or run "pants peek ::".',
    );
  }
}

/** Whether every path of two edges also has a direct edge. */
function looksTransitive(lists: Map<string, Set<string>>): boolean {
  let chainCount = 0;
  for (const [key, listed] of lists) {
    for (const middle of listed) {
      for (const end of lists.get(middle) ?? []) {
        if (end === key) continue;
        if (!listed.has(end)) return false;
        if (++chainCount === JUDGED_CHAINS) return true;
      }
    }
  }
  return chainCount >= MIN_TRANSITIVE_CHAINS;
}
