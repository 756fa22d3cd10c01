/** Patterns that name many targets, as build tools spell them. */
import { compileGlob, isGlob } from '@/lib/text/glob';
import { isWithin } from '@/lib/text/paths';
import { nodesWhere, type Target, type TargetGraph } from './target-graph';

/** `//core/...`, `//core/...:all`, `./core/...` and `core::`. */
const BELOW_FOLDER = /^(.*?)(?:(?:^|\/)\.\.\.(?::(?:all|all-targets|\*))?|\/?::)$/;
/** `//core:all`, `//core:*` and `core:`. */
const IN_FOLDER = /^(.*?):(?:all|all-targets|\*)?$/;
const ROOT = /^(?:@{0,2}\/\/?|\.(?:\/|$))/;

/** Empty if the text is not a pattern, or nothing matches. */
export function matchTargets(graph: TargetGraph, pattern: string): number[] {
  const below = BELOW_FOLDER.exec(pattern)?.[1];
  const start = below ?? IN_FOLDER.exec(pattern)?.[1];
  if (start !== undefined) {
    const folder = start.replace(ROOT, '');
    const isInFolder = (target: Target): boolean =>
      !target.external && (below === undefined ? target.folder === folder : isWithin(target.folder, folder));
    const inFolder = nodesWhere(graph, isInFolder);
    if (inFolder.length > 0) return inFolder;
  }
  // Another repository, or an import path, is not a folder of this repository.
  if (start) {
    const starts = below === undefined ? [`${start}:`] : [`${start}/`, `${start}:`];
    const byLabel = nodesWhere(
      graph,
      ({ label }) => (below !== undefined && label === start) || starts.some((text) => label.startsWith(text)),
    );
    if (byLabel.length > 0) return byLabel;
  }
  if (!isGlob(pattern)) return [];
  const fits = compileGlob(pattern);
  return nodesWhere(graph, ({ label }) => fits(label));
}
