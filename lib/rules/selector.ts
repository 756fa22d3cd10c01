import { getOrCreate } from '@/lib/collections/collections';
import type { Target } from '@/lib/graph/target-graph';
import type { Conditions, Selector } from '@/lib/model/architecture-rules';
import { compileGlob, compilePathGlob, type Matcher } from '@/lib/text/glob';
import type { Checked } from './finding';

export function compileGlobs(globs: string | string[] | undefined): Matcher {
  const matchers = [globs ?? []].flat().map(compileGlob);
  return (text) => matchers.some((matches) => matches(text));
}

/** The folder that matches the glob and holds the given one; undefined where there is none. */
export function compileFolderGlob(glob: string): (folder: string) => string | undefined {
  const fits = compilePathGlob(glob.replace(/^\/+|(?<!\/)\/+$/g, ''));
  const matches = new Map<string, string | null>();
  const find = (folder: string): string | null => {
    const segments = folder.split('/');
    const length = segments.findIndex((_, at) => fits(segments.slice(0, at + 1))) + 1;
    return length > 0 ? segments.slice(0, length).join('/') : null;
  };
  return (folder) => getOrCreate(matches, folder, () => find(folder)) ?? undefined;
}

function compileConditions(
  { label, folder, kind, tag, owner, external, test }: Conditions,
  { ownersOf }: Checked,
): (target: Target, node: number) => boolean {
  const [isLabel, isKind, isTag, isOwner] = [label, kind, tag, owner].map(compileGlobs) as [
    Matcher,
    Matcher,
    Matcher,
    Matcher,
  ];
  const folders = [folder ?? []].flat().map(compileFolderGlob);
  return (target, node) =>
    (external ?? target.external) === target.external &&
    (test ?? target.test) === target.test &&
    (kind === undefined || isKind(target.kind) || !!target.joined?.some((name) => isKind(name.kind))) &&
    (folder === undefined || folders.some((holderOf) => holderOf(target.folder) !== undefined)) &&
    (label === undefined || isLabel(target.label) || !!target.joined?.some((name) => isLabel(name.label))) &&
    (tag === undefined || target.tags.some(isTag)) &&
    (owner === undefined || (ownersOf?.(node) ?? []).some(isOwner));
}

/** 1 for each selected node. */
export function select(selector: Selector, checked: Checked): Uint8Array {
  const tests = [selector].flat().map(({ not, ...conditions }) => {
    const meets = compileConditions(conditions, checked);
    const isExcepted = not && compileConditions(not, checked);
    return (target: Target, node: number) => meets(target, node) && !isExcepted?.(target, node);
  });
  return Uint8Array.from(checked.graph.targets, (target, node) => Number(tests.some((test) => test(target, node))));
}
