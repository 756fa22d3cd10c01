import type { ProblemRecord } from '@/lib/model/build-records';
import { groupBy } from '@/lib/model/collections';
import { folderOf } from '@/lib/model/paths';
import { findSourcePosition } from '../reading/diagnostics';
import type { Block, ConsoleBlocks } from './console-blocks';
import { BUILD_POSITION } from './console-lines';
import { folderOfLabel, LABEL_START, normaliseLabel, splitLabel } from './labels';

const LABEL = String.raw`(${LABEL_START}[^\s')]*[^\s'):,])`;
/** The ways in which a line names the target at fault, the surest first. */
const CULPRITS = [
  String.raw`\(from \w+ (?:rule target )?${LABEL}`,
  `referenced by '${LABEL}`,
  `(?: rule|Analysis of target|analyzing target|Executing genrule|Testing) '?${LABEL}`,
].map((source) => new RegExp(source));
const ANY_TARGET = new RegExp(`target '${LABEL}`);

/** `rootCauses` supplies the label where Bazel 4 names only the position in a BUILD file. */
export function consoleProblems(
  { blocks, flakyTests }: ConsoleBlocks,
  workspace = findWorkspace(blocks),
  rootCauses: string[] = [],
): ProblemRecord[] {
  const causesByFolder = groupBy(rootCauses, (label) => folderOfLabel(splitLabel(label)));
  const relative = (path: string): string => {
    if (workspace && path.startsWith(`${workspace}/`)) return path.slice(workspace.length + 1);
    return path.replace(/^(?:[A-Z]:)?\/.*?\/(?=external\/)/, '');
  };
  return blocks.map(({ severity, lines, logLine, test }) => {
    const heading = lines[0]!;
    const position = BUILD_POSITION.exec(heading);
    const declaration = position ? { file: relative(position[1]!), line: Number(position[2]) } : undefined;
    const causes = declaration && severity === 'error' ? causesByFolder.get(folderOf(declaration.file)) : undefined;
    const onlyCause = causes?.length === 1 ? causes[0] : undefined;
    const label = test ?? culpritOf(heading) ?? onlyCause ?? ANY_TARGET.exec(heading)?.[1];
    const source = findSourcePosition(lines.slice(1));
    return {
      severity: test && flakyTests.has(test) ? 'warning' : severity,
      message: lines.join('\n').trimEnd(),
      label: label && normaliseLabel(label),
      logLine,
      ...(source ? { ...source, file: relative(source.file) } : declaration),
    };
  });
}

export function culpritOf(heading: string): string | undefined {
  const label = CULPRITS.map((pattern) => pattern.exec(heading)?.[1]).find(Boolean);
  return label && normaliseLabel(label);
}

/** No package lies deeper, and a longer path is not worth trying every end of. */
const MAX_PATH_SEGMENTS = 64;

/** The console never names the workspace, but a line that gives a BUILD file often names its package as well. */
export function findWorkspace(blocks: Block[]): string | undefined {
  for (const [index, { lines }] of blocks.entries()) {
    const [position, file] = BUILD_POSITION.exec(lines[0]!) ?? [];
    if (!position || !file || file.includes('/external/')) continue;
    const words = lines[0]!.slice(position.length - 1);
    const next = `${blocks[index + 1]?.lines[0] ?? ''} `;
    const segments = folderOf(file).split('/');
    for (let at = Math.max(segments.length - MAX_PATH_SEGMENTS, 1); at < segments.length; at++) {
      const folder = segments.slice(at).join('/');
      const isBroken = next.includes(`contains errors: ${folder} `) || next.includes(`ackage '${folder}'`);
      if (isBroken || words.includes(`//${folder}:`) || words.includes(` ${folder}/`))
        return segments.slice(0, at).join('/');
    }
  }
  return undefined;
}
