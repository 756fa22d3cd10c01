import { compareText } from '@/lib/collections/collections';
import { respellLike } from '@/lib/formats/bazel/repository-names';
import type { TargetContent } from '@/lib/model/target-content';

export interface Respelled {
  content: TargetContent;
  /** The paths that were spelled differently, in both spellings. */
  paths: string[];
}

/** An earlier state of a target with its repositories spelled as in a later one, so that a new spelling is no change. */
export function respellContent(before: TargetContent, after: TargetContent): Respelled {
  const json = JSON.stringify(before);
  const respelled = /@|external\//.test(json) ? respellLike(json, JSON.stringify(after)) : json;
  if (respelled === json) return { content: before, paths: [] };
  const content = JSON.parse(respelled) as TargetContent;
  const paths = content.files.flatMap(({ path }, at) =>
    path === before.files[at]!.path ? [] : [path, before.files[at]!.path],
  );
  const places = new Map(after.files.map(({ path }, at) => [path, at]));
  content.files.sort((a, b) => (places.get(a.path) ?? -1) - (places.get(b.path) ?? -1) || compareText(a.role, b.role));
  return { content, paths };
}
