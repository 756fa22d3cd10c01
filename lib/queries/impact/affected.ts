import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { increment } from '@/lib/collections/collections';
import { findImpact } from '@/lib/graph/impact';
import { bindRules } from '@/lib/graph/path-matching/path-matcher';
import { flagsOf, maskEdges } from '@/lib/graph/target-graph';
import { keepFlagged, pathTo } from '@/lib/graph/walk';
import type { SystemRules } from '@/lib/model/impact-rules';
import { compilePathGlob } from '@/lib/text/glob';
import { normalisePath } from '@/lib/text/paths';
import { pageOf, toTally } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { describeSnapshot } from '../snapshots';
import { Baseline } from './baseline';
import { ChangeSet } from './change-set';
import { findChangedPaths } from './changed-paths';
import { notesOnSnapshots } from './notes';
import { findUnmarkedTests } from './unmarked-tests';

/** Keeps an answer small on a graph that is one long chain. `path` gives any chain whole. */
const MAX_CHAIN_LENGTH = 40;
const CHANGES_UNKNOWN =
  'The snapshots do not tell which files changed. Import both with "buildatlas scan", or give the paths.';

export async function listAffected(request: RequestOf<'POST affected'>): Promise<AnswerOf<'POST affected'>> {
  const snapshotData = await SnapshotData.open(request);
  const { graph } = snapshotData;
  const { paths, base: baseRow, isUnknown, note } = await findChangedPaths(request, snapshotData.snapshot);
  const base = baseRow && (await SnapshotData.of(baseRow));
  const baseline = base && (await Baseline.of(base, snapshotData));
  const changes = new ChangeSet(graph, await snapshotData.pathMatcher(), baseline);
  if (note) changes.notes.add(note);
  if (isUnknown) changes.addEverythingOfAllSystems('.', CHANGES_UNKNOWN);
  const { ignored, unmatched } = await splitIgnored(
    snapshotData,
    paths.filter((path) => !changes.addPath(path)),
  );
  for (const path of request.strict ? unmatched : [])
    changes.addEverythingOfAllSystems(path, 'No target is known to have it, which strict mode counts as everything.');

  // The change may have removed the link itself, as deleting a toolchain does.
  const baseLinks = base ? await linksOf(base) : [];
  changes.addRemovedLinks(baseLinks);
  const links = [...(await linksOf(snapshotData)), ...baseLinks];
  const edges = maskEdges(graph, request.edge, request.without);
  const { affected, walk, causeOf, everything } = findImpact(graph, changes.starts(), bindRules(graph, links), edges);
  for (const found of everything) changes.addEverything(found.path, found);

  const { isTest } = flagsOf(graph);
  const ownership = await snapshotData.ownership();
  const summarise = await snapshotData.summariser();
  const owners = new Map<string, number>();
  if (ownership) for (const node of affected) for (const owner of ownership.of(node)) increment(owners, owner);
  const describe = (node: number): ItemOf<'POST affected'> => {
    const { path, reason = null } = causeOf(node);
    const chain = pathTo(walk, node, MAX_CHAIN_LENGTH).map((step) => snapshotData.labelOf(step));
    return Object.assign(summarise(node), { distance: walk.distance[node]!, via: [path, ...chain], reason });
  };
  const unmarked = findUnmarkedTests(graph, affected);
  let listed = request.test === undefined ? affected : keepFlagged(affected, isTest, request.test);
  if (request.test && request.strict) listed = affected.filter((node) => isTest[node] || unmarked.mayHaveTests(node));
  else if (request.test && unmarked.systems.length > 0)
    changes.notes.add(
      `No target of ${unmarked.systems.join(', ')} is marked as a test, so none is listed. Strict mode lists all that are affected.`,
    );
  return {
    ...pageOf(listed, request, describe, snapshotData.snapshot.id),
    ...(request.labels && { labels: snapshotData.labelsOf(listed) }),
    unmatched,
    affectedCount: affected.length,
    testCount: keepFlagged(affected, isTest, true).length,
    owners: toTally(owners),
    everything: changes.everything(),
    ignored,
    notes: [...(await notesOnSnapshots(snapshotData, base)), ...changes.notes],
    pathCount: paths.length,
    snapshot: describeSnapshot(snapshotData.snapshot),
    base: base ? describeSnapshot(base.snapshot) : null,
    removedCount: baseline?.removedCount ?? 0,
    systemsWithoutTests: unmarked.systems,
  };
}

/** The rules that lead from one target to others. */
function linksOf(snapshotData: SnapshotData): Promise<SystemRules[]> {
  return snapshotData.derive('impact-links', async () =>
    (await snapshotData.impactRules()).map(({ system, rules }) => ({
      system,
      rules: rules.filter(({ targets }) => targets),
    })),
  );
}

async function splitIgnored(
  snapshotData: SnapshotData,
  paths: string[],
): Promise<{ ignored: string[]; unmatched: string[] }> {
  const tests = (await snapshotData.impactSetting('ignore')).map(compilePathGlob);
  const isIgnored = (path: string): boolean => tests.some((fits) => fits(normalisePath(path).split('/')));
  return { ignored: paths.filter(isIgnored), unmatched: paths.filter((path) => !isIgnored(path)) };
}
