import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { findImpact } from '@/lib/graph/impact';
import { bindRules } from '@/lib/graph/path-matching/path-matcher';
import { flagsOf, maskEdges } from '@/lib/graph/target-graph';
import { keepFlagged, pathTo } from '@/lib/graph/walk';
import { increment } from '@/lib/model/collections';
import { compilePathGlob } from '@/lib/model/glob';
import type { SystemRules } from '@/lib/model/impact-rules';
import { normalisePath } from '@/lib/model/paths';
import { Atlas } from '../atlas';
import { pageOf, toTally } from '../paging';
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
  const atlas = await Atlas.open(request);
  const { graph } = atlas;
  const { paths, base: baseRow, isUnknown, note } = await findChangedPaths(request, atlas.snapshot);
  const base = baseRow && (await Atlas.of(baseRow));
  const baseline = base && (await Baseline.of(base, atlas));
  const changes = new ChangeSet(graph, await atlas.pathMatcher(), baseline);
  if (note) changes.notes.add(note);
  if (isUnknown) changes.addEverythingOfAllSystems('.', CHANGES_UNKNOWN);
  const { ignored, unmatched } = await splitIgnored(
    atlas,
    paths.filter((path) => !changes.addPath(path)),
  );
  for (const path of request.strict ? unmatched : [])
    changes.addEverythingOfAllSystems(path, 'No target is known to have it, which strict mode counts as everything.');

  // The change may have taken away the very link, as deleting a toolchain does.
  const baseLinks = base ? await linksOf(base) : [];
  changes.addRemovedLinks(baseLinks);
  const links = [...(await linksOf(atlas)), ...baseLinks];
  const edges = maskEdges(graph, request.edge, request.without);
  const { affected, walk, causeOf, everything } = findImpact(graph, changes.starts(), bindRules(graph, links), edges);
  for (const found of everything) changes.addEverything(found.path, found);

  const { isTest } = flagsOf(graph);
  const ownership = await atlas.ownership();
  const summarise = await atlas.summariser();
  const owners = new Map<string, number>();
  if (ownership) for (const node of affected) for (const owner of ownership.of(node)) increment(owners, owner);
  const describe = (node: number): ItemOf<'POST affected'> => {
    const { path, reason = null } = causeOf(node);
    const chain = pathTo(walk, node, MAX_CHAIN_LENGTH).map((step) => atlas.labelOf(step));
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
    ...pageOf(listed, request, describe, atlas.snapshot.id),
    ...(request.labels && { labels: atlas.labelsOf(listed) }),
    unmatched,
    affectedCount: affected.length,
    testCount: keepFlagged(affected, isTest, true).length,
    owners: toTally(owners),
    everything: changes.everything(),
    ignored,
    notes: [...(await notesOnSnapshots(atlas, base)), ...changes.notes],
    pathCount: paths.length,
    snapshot: describeSnapshot(atlas.snapshot),
    base: base ? describeSnapshot(base.snapshot) : null,
    removedCount: baseline?.removedCount ?? 0,
    systemsWithoutTests: unmarked.systems,
  };
}

/** The rules that lead from one target to others. */
function linksOf(atlas: Atlas): Promise<SystemRules[]> {
  return atlas.derive('impact-links', async () =>
    (await atlas.impactRules()).map(({ system, rules }) => ({ system, rules: rules.filter(({ targets }) => targets) })),
  );
}

async function splitIgnored(atlas: Atlas, paths: string[]): Promise<{ ignored: string[]; unmatched: string[] }> {
  const tests = (await atlas.impactSetting('ignore')).map(compilePathGlob);
  const isIgnored = (path: string): boolean => tests.some((fits) => fits(normalisePath(path).split('/')));
  return { ignored: paths.filter(isIgnored), unmatched: paths.filter((path) => !isIgnored(path)) };
}
