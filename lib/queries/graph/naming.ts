/** What the boxes and frames of a view are called. A title starts where the frame around it ends. */
import type { ViewNode } from '@/lib/api/graph';
import { DIRECT, INDIRECT, THIRD_PARTY } from '@/lib/api/names';
import type { Framed } from '@/lib/graph/gather';
import { membersOf, type Entry, type Group } from '@/lib/graph/group-tree';
import { shortNameOf } from '@/lib/graph/short-name';
import type { Target } from '@/lib/graph/target-graph';
import { isWithin } from '@/lib/text/paths';
import { formatCount } from '@/lib/text/wording';
import type { Grouping } from './grouping';

export type Names = Pick<ViewNode, 'id' | 'label' | 'title' | 'caption' | 'name' | 'folder'>;

/** In a column there is no frame to show a folder's path, so the caption shows it. */
export function nameEntry(targets: Target[], grouping: Grouping, { entry, frame }: Framed, isInColumn = false): Names {
  if (entry.type === 'target') return nameTarget(targets[entry.node]!, frame);
  const { id, type, path, children, external } = entry;
  const whole = path.join('/') || '(root)';
  if (type === 'rest') {
    const named = children.find((child) => child.type !== 'leaves') ?? children[0]!;
    const first = nameEntry(targets, grouping, { entry: named, frame: entry }).title;
    const more = formatCount(children.length - 1);
    const name = `${first} and ${more} more${path.length > 0 ? ` in ${whole}` : ''}`;
    return { id, label: null, title: `${first} +${more}`, caption: path.join('/'), name, folder: null };
  }
  const isFolder =
    grouping === 'folder' && !external && membersOf(entry).every((node) => isWithin(targets[node]!.folder, whole));
  const ending = type === 'leaves' ? '/*' : isFolder ? '/' : '';
  const own = (external || (isInColumn && !frame) ? path.slice(-1) : path.slice(frame?.path.length)).join('/');
  return {
    id,
    label: null,
    title: own === '' ? '(top level)' : own + ending,
    caption: path.slice(0, -1).join('/'),
    name: whole + ending,
    folder: isFolder && type === 'branch' ? whole : null,
  };
}

function nameTarget(target: Target, frame: Group | null): Names {
  const { label, folder, kind, external, version } = target;
  // A library has no folder to show beside it.
  const short = external && folder === '' && !label.includes('//') ? label : shortNameOf(target);
  const bare = version !== null && short.endsWith(`@${version}`) ? short.slice(0, -version.length - 1) : short;
  const title = bare === '.' ? '(root)' : bare;
  const around = frame?.path.join('/') ?? '';
  const place = around !== '' && isWithin(folder, around) ? folder.slice(around.length + 1) : folder;
  const caption = external
    ? (version ?? (target.library === title ? null : target.library) ?? THIRD_PARTY)
    : place === '' || place === title
      ? kind
      : place;
  return { id: `t:${label}`, label, title, caption, name: label, folder: null };
}

/** Whether it holds things that have no more in common than being small, or being third party. */
export function isGathered(entry: Entry): boolean {
  if (entry.type === 'target') return false;
  const last = entry.path.at(-1) ?? '';
  return (
    entry.type === 'rest' || (entry.external && (last === INDIRECT || last === DIRECT || last.startsWith(THIRD_PARTY)))
  );
}
