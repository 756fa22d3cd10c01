/** The tree that a view's groups are cut from, and what its groups are called. */
import type { ViewNode, ViewRequest } from '@/lib/api/graph';
import { findDepths } from '@/lib/graph/components';
import type { Entry } from '@/lib/graph/roll-up';
import { shortNameOf } from '@/lib/graph/short-name';
import { getOrCreate } from '@/lib/model/collections';
import { baseNameOf, isWithin } from '@/lib/model/paths';
import { formatCount } from '@/lib/model/wording';
import { THIRD_PARTY } from '../breakdown-groups';
import { ownersOrUnowned } from '../target-filter';
import type { Selection } from './selection';

type Grouping = ViewRequest['group'];

/** Below an owner, a kind, a layer or a depth come folders, so every group can be opened down to its targets. */
export function createPathOf({ graph, ownersOf }: Selection, grouping: Grouping): (node: number) => string[] {
  const { targets } = graph;
  const depths = grouping === 'depth' ? findDepths(graph.deps) : undefined;
  const topOf = {
    folder: () => '',
    owner: (node: number) => (targets[node]!.external ? THIRD_PARTY : ownersOrUnowned(ownersOf(node)).join(' ')),
    kind: (node: number) => targets[node]!.kind,
    layer: (node: number) => targets[node]!.origin ?? targets[targets[node]!.parent]?.origin ?? '(no layer)',
    depth: (node: number) => `depth ${depths![node]}`,
  }[grouping];

  const paths = new Map<string, Map<string, string[]>>();
  let latest = { top: '', below: '', path: [] as string[] };
  return (node) => {
    const { external, library, folder, level, parent } = targets[node]!;
    // A recipe's tasks and packages stay together, even where no folder is known.
    const family = level !== null && parent >= 0 ? targets[parent]!.label : '';
    const below = external
      ? `${THIRD_PARTY}/${library ?? ''}`
      : family && family !== baseNameOf(folder)
        ? `${folder}/${family}`
        : folder;
    const top = topOf(node);
    if (latest.top !== top || latest.below !== below) {
      const ofTop = getOrCreate(paths, top, () => new Map());
      latest = { top, below, path: getOrCreate(ofTop, below, () => [top, ...below.split('/')].filter(Boolean)) };
    }
    return latest.path;
  };
}

export function nameEntry(
  { graph }: Selection,
  grouping: Grouping,
  entry: Entry,
  members: number[],
): Pick<ViewNode, 'id' | 'label' | 'title' | 'caption' | 'name' | 'folder'> {
  if (typeof entry === 'number') {
    const target = graph.targets[entry]!;
    const { label, folder, kind, external, version } = target;
    const title = shortNameOf(target);
    const caption = external
      ? (version ?? target.library ?? THIRD_PARTY)
      : folder === '' || folder === title
        ? kind
        : folder;
    return { id: `t:${label}`, label, title, caption, name: label, folder: null };
  }
  const { id, type, path, children } = entry;
  const name = path.join('/') || '(root)';
  const isFolder =
    grouping === 'folder' && path.length > 0 && members.every((node) => isWithin(graph.targets[node]!.folder, name));
  const last = path.at(-1) ?? '(root)';
  const common = { id, label: null, folder: isFolder && type === 'branch' ? name : null };
  if (type === 'rest') {
    const title = `${formatCount(children.length)} more`;
    return { ...common, title, caption: path.join('/'), name: path.length > 0 ? `${title} in ${name}` : title };
  }
  const ending = type === 'leaves' ? '/*' : isFolder ? '/' : '';
  return { ...common, title: last + ending, caption: path.slice(0, -1).join('/'), name: name + ending };
}
