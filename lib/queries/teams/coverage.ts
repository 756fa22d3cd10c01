import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { UNOWNED } from '@/lib/api/names';
import type { OwnedFolder } from '@/lib/api/owners';
import { compareText, increment } from '@/lib/collections/collections';
import { FolderTree, type Folder } from '@/lib/collections/folder-tree';
import { decide, type MatchedRule } from '@/lib/ownership/matcher';
import { RequestError } from '@/lib/runtime/errors';
import { normalisePath } from '@/lib/text/paths';
import { describeRule } from '../owners';
import { pageOf, toTally } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { teamsOfNodes } from './teams';

/** Its leaves are the owners of each of its own targets. */
type OwnersFolder = Folder<string[]>;
interface Totals {
  targetCount: number;
  owners: Map<string, number>;
}

/** Enough for the second level of a treemap. */
const LARGEST_COUNT = 24;
const BYTES_PER_TARGET = 100;

function addUp(leaves: string[][], subfolders: Totals[]): Totals {
  const owners = new Map<string, number>();
  for (const names of leaves) for (const name of names) increment(owners, name);
  for (const subfolder of subfolders) for (const [name, count] of subfolder.owners) increment(owners, name, count);
  return { targetCount: subfolders.reduce((sum, { targetCount }) => sum + targetCount, leaves.length), owners };
}

function describe(path: string, { targetCount, owners }: Totals): OwnedFolder {
  const commonest = toTally(owners)[0]?.value ?? UNOWNED;
  return { path, targetCount, unowned: owners.get(UNOWNED) ?? 0, owner: commonest === UNOWNED ? null : commonest };
}

export async function listOwnedFolders(request: RequestOf<'GET teams/tree'>): Promise<AnswerOf<'GET teams/tree'>> {
  const snapshotData = await SnapshotData.open(request);
  const { targets } = snapshotData.graph;
  const build = async (): Promise<{ tree: FolderTree<string[]>; totals: Map<OwnersFolder, Totals> }> => {
    const tree = new FolderTree<string[]>();
    const teamsOf = await teamsOfNodes(snapshotData);
    targets.forEach(({ folder }, node) => teamsOf(node).length > 0 && tree.add(folder, teamsOf(node)));
    return { tree, totals: tree.summarise(addUp) };
  };
  const { tree, totals } = await snapshotData.derive('owned-folders', build, targets.length * BYTES_PER_TARGET);
  const asked = tree.find(normalisePath(request.folder));
  if (!asked) throw new RequestError('not_found', `There is no folder "${request.folder}" with targets in it.`);

  // Folders that hold only one other are skipped, and a folder's own targets are listed beside its subfolders.
  const skipDown = (folder: OwnersFolder): OwnersFolder => {
    let current = folder;
    while (current.leaves.length === 0 && current.folders.size === 1)
      [current] = [...current.folders.values()] as [OwnersFolder];
    return current;
  };
  const partsOf = ({ path, folders, leaves }: OwnersFolder): { item: OwnedFolder; folder?: OwnersFolder }[] =>
    [
      ...[...folders.values()]
        .map(skipDown)
        .map((folder) => ({ item: describe(folder.path, totals.get(folder)!), folder })),
      ...(leaves.length > 0 ? [{ item: describe(path, addUp(leaves, [])) }] : []),
    ].sort(({ item: a }, { item: b }) => b.targetCount - a.targetCount || compareText(a.path, b.path));
  const withLargest = ({
    item,
    folder,
  }: ReturnType<typeof partsOf>[number]): AnswerOf<'GET teams/tree'>['items'][number] => ({
    ...item,
    largest: folder?.folders.size
      ? partsOf(folder)
          .slice(0, LARGEST_COUNT)
          .map((part) => part.item)
      : [],
  });
  const shown = skipDown(asked);
  return {
    ...pageOf(partsOf(shown), request, withLargest, snapshotData.snapshot.id),
    folder: describe(shown.path, totals.get(shown)!),
  };
}

export async function listOwnershipRules(request: RequestOf<'GET teams/rules'>): Promise<AnswerOf<'GET teams/rules'>> {
  const snapshotData = await SnapshotData.open(request);
  const tracked = await snapshotData.trackedFiles();
  const rules = await snapshotData.derive('rule-use', async () => {
    const ownership = await snapshotData.ownership();
    if (!ownership) return [];
    const declarations = snapshotData.graph.targets.flatMap(({ definedIn }) => definedIn ?? []);
    const paths = new Set(
      tracked ?? [...declarations, ...snapshotData.graph.targets.flatMap((_, node) => ownership.pathsOf(node))],
    );
    const fitted = new Map<MatchedRule, number>();
    const decided = new Map<MatchedRule, number>();
    for (const path of paths) {
      const fitting = ownership.matcher.fitting(path);
      for (const rule of fitting) increment(fitted, rule);
      for (const rule of decide(fitting)) increment(decided, rule);
    }
    const counted = ownership.matcher.rules.map((rule) => ({
      ...describeRule(rule),
      fitted: fitted.get(rule) ?? 0,
      decided: decided.get(rule) ?? 0,
    }));
    return counted.sort((a, b) => Number(a.decided > 0) - Number(b.decided > 0));
  });
  const idleCount = rules.filter(({ decided }) => decided === 0).length;
  return {
    ...pageOf(rules, request, (rule) => rule, snapshotData.snapshot.id),
    idleCount,
    knowsAllFiles: tracked !== undefined,
  };
}
