import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { seededRandom } from '@/lib/collections/random';
import { ROOT } from '@/scripts/run';
import { withBazel } from '../bazel';
import {
  bazelLabelOf,
  changeGraph,
  folderOf,
  generateGraph,
  pathOf,
  STANDARD_SIZE,
  writePeek,
  type Graph,
} from '../graph';
import { medianMs, medianOf, range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const project = 'standard';
const random = seededRandom(1);
/** Each question is asked once, so no answer comes from a cache. */
const HUBS = range(41).map((at) => 10 + at);
/** Other questions, asked first: a server that has just started has not compiled its code yet. */
const WARM_UPS = range(200).map((at) => 100 + at);
/** Bazel takes seconds for each, and gets only the first few. */
const BAZEL_HUBS = HUBS.slice(0, 5);
const ASKED = [...HUBS, ...WARM_UPS];
/** From a target of the later half to one of the earlier. Nearly every target is two steps from a hub. */
const PAIRS = new Map(
  ASKED.map((hub) => [hub, [1 + random(), random()].map((place) => Math.floor((place * STANDARD_SIZE) / 2))]),
);
const CHANGES = new Map(ASKED.map((hub) => [hub, range(100).map(() => Math.floor(random() * STANDARD_SIZE))]));

type Questions = Record<'rdeps' | 'path' | 'affected', (hub: number) => Promise<number> | number>;

export async function benchQueries(rig: Rig): Promise<void> {
  const graph = generateGraph(STANDARD_SIZE);
  const file = join(rig.folder, 'peek.json');
  await rig.import({ project, commit: 'aaaa' }, [writePeek(file, graph)]);
  const ours: Questions = {
    rdeps: async (hub) => (await rig.call('GET rdeps', { project, of: pathOf(hub) })).total,
    path: async (hub) => {
      const [from, to] = PAIRS.get(hub)!.map(pathOf);
      return Number((await rig.call('GET path', { project, from, to })).path !== null);
    },
    affected: async (hub) => (await rig.call('POST affected', { project, paths: CHANGES.get(hub)!.map(pathOf) })).total,
  };

  const firstMs = await medianOf(range(3), async (hub) => {
    await rig.restart();
    return timeMs(() => ours.rdeps(hub));
  });
  report('first query after a restart', firstMs, 'ms', { atMost: 1500 });
  const times = new Map<keyof Questions, number>();
  for (const name of ['rdeps', 'path', 'affected'] as const) {
    for (const hub of WARM_UPS) await ours[name](hub);
    times.set(name, await medianMs(HUBS, ours[name]));
    report(name, times.get(name)!, 'ms');
  }
  // Bazel prints every label, so against it we fetch every label too.
  const inFull: Questions = {
    ...ours,
    rdeps: async (hub) => (await rig.call('GET rdeps/labels', { project, of: pathOf(hub) })).labels.length,
    affected: async (hub) => {
      const asked = { project, paths: CHANGES.get(hub)!.map(pathOf), labels: true };
      return (await rig.call('POST affected', asked)).labels!.length;
    },
  };
  const compare = async (
    peerName: string,
    peer: Questions,
    own: Questions,
    hubs: number[],
    atLeast: number,
  ): Promise<void> => {
    for (const name of times.keys()) {
      const oursMs = own === ours ? times.get(name)! : await medianMs(hubs, own[name]);
      const answers: number[] = [];
      const peerMs = await medianMs(hubs, async (hub) => answers.push(await peer[name](hub)));
      for (const [at, hub] of hubs.entries())
        if (answers[at] !== (await own[name](hub))) throw new Error(`${peerName} differs on ${name}.`);
      report(
        `${name} (${Math.round(oursMs)} ms): faster than ${peerName} (${Math.round(peerMs)} ms) by`,
        peerMs / oursMs,
        'times',
        { atLeast },
      );
    }
  };
  await compare('a recursive CTE', await loadEdgeRows(rig, graph), ours, HUBS, 50);
  await withBazel(rig.folder, graph, (query) => {
    const count = async (expression: string): Promise<number> =>
      readFileSync(await query(expression, 'label'), 'utf8').split('\n').length - 1;
    const peer: Questions = {
      rdeps: async (hub) => (await count(`allrdeps(${bazelLabelOf(hub)})`)) - 1,
      path: async (hub) => Math.sign(await count(`somepath(${PAIRS.get(hub)!.map(bazelLabelOf).join()})`)),
      affected: (hub) => count(`allrdeps(set(${CHANGES.get(hub)!.map(bazelLabelOf).join(' ')}))`),
    };
    return compare('a warm Bazel server', peer, inFull, BAZEL_HUBS, 30);
  });

  await benchBrowsing(rig);
  const diffMs = await medianOf(range(3), async (at) => {
    await rig.import({ project, commit: `bbb${at}` }, [writePeek(file, changeGraph(graph, 0.01, at + 1))]);
    await ours.rdeps(0);
    return timeMs(() => rig.call('GET diff', { project, base: 'aaaa' }));
  });
  report('diff of two snapshots, 1% of targets changed', diffMs, 'ms', { atMost: 300 });
}

async function benchBrowsing(rig: Rig): Promise<void> {
  const typed = ['part12/m4321', 'area7 m3500'].flatMap((text) =>
    range(text.length).map((at) => text.slice(0, at + 1)),
  );
  const searchMs = await medianMs(typed, (q) => rig.call('GET search', { project, q }));
  report('search as you type', searchMs, 'ms', { atMost: 50 });
  const rollUpMs = await medianMs(range(9), (at) => rig.call('GET graph', { project, nodes: 50 + at }));
  report('roll-up of the whole graph', rollUpMs, 'ms', { atMost: 150 });
  const folderMs = await medianMs(range(9), (at) =>
    rig.call('GET graph', { project, folder: folderOf(at * 5000).replace(/\/project.*/, '') }),
  );
  report('roll-up of one folder', folderMs, 'ms', { atMost: 150 });
  // As it is installed: in a checkout, the command first looks whether any source has changed.
  const command = [join(ROOT, 'dist', 'cli.js'), 'rdeps', '--project', project, '--url', rig.url, '--limit', '100'];
  // With no variables: where NODE_EXTRA_CA_CERTS is set, Node reads certificates for longer than the command takes.
  const runNode = (...args: string[]): Promise<unknown> =>
    promisify(execFile)(process.execPath, args, { env: { NODE_ENV: 'production' } });
  report('Node starting and doing nothing', await medianMs(range(9), () => runNode('-e', '')), 'ms');
  const cliMs = await medianMs(range(9), (hub) => runNode(...command, pathOf(hub)));
  report('buildatlas rdeps, process start included', cliMs, 'ms', { atMost: 250 });
}

/** The usual design, at its best: integer edge rows with covering indexes, and no labels to join. */
async function loadEdgeRows({ sql }: Rig, graph: Graph): Promise<Questions> {
  await sql.query('CREATE TABLE edge (a int, b int)');
  const ends = [graph.flatMap((deps, target) => deps.map(() => target)), graph.flat()];
  await sql.query('INSERT INTO edge SELECT * FROM unnest($1::int[], $2::int[])', ends);
  await sql.query('CREATE INDEX ON edge (a, b); CREATE INDEX ON edge (b, a)');
  await sql.query('VACUUM ANALYZE edge');
  const countReached = async (starts: number[], [near, far]: string): Promise<number> => {
    const { rows } = await sql.query<{ count: number }>(
      `WITH RECURSIVE reached(id) AS (SELECT unnest($1::int[]) UNION SELECT ${far} FROM edge JOIN reached ON ${near} = id)
       SELECT count(*)::int FROM reached`,
      [starts],
    );
    return rows[0]!.count;
  };
  return {
    rdeps: async (hub) => (await countReached([hub], 'ba')) - 1,
    // It only finds out whether there is a path, and stops as soon as it knows.
    path: async (hub) => {
      const { rows } = await sql.query(
        `WITH RECURSIVE reached(id) AS (VALUES ($1::int) UNION SELECT b FROM edge JOIN reached ON a = id)
         SELECT FROM reached WHERE id = $2 LIMIT 1`,
        PAIRS.get(hub),
      );
      return rows.length;
    },
    affected: (hub) => countReached(CHANGES.get(hub)!, 'ba'),
  };
}
