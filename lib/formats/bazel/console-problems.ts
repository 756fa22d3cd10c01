import { groupBy } from '@/lib/collections/collections';
import type { ProblemRecord } from '@/lib/model/build-records';
import { folderOf } from '@/lib/text/paths';
import { findSourcePosition } from '../reading/diagnostics';
import type { Block, ConsoleBlocks } from './console-blocks';
import { BUILD_POSITION } from './console-lines';
import { folderOfLabel, LABEL_START, normaliseLabel, splitLabel } from './labels';

const LABEL = String.raw`(${LABEL_START}[^\s')]*[^\s'):,])`;
/** The patterns that name the failed target, most reliable first. */
const CULPRITS = [
  String.raw`\(from \w+ (?:rule target )?${LABEL}`,
  `referenced by '${LABEL}`,
  String.raw`:\d+: ${LABEL}(?: depends on |: missing input file)`,
  `build aborted: Analysis of target '${LABEL}`,
  `(?: rule|Analysis of target|analyzing target|Executing genrule|Testing) '?${LABEL}`,
].map((source) => new RegExp(source));
const ANY_TARGET = new RegExp(`target '${LABEL}`);

/** `rootCauses` supplies the label where Bazel 4 names only the position in a BUILD file. */
export function consoleProblems(
  { blocks, flakyTests }: Pick<ConsoleBlocks, 'blocks' | 'flakyTests'>,
  workspace = findWorkspace(blocks),
  rootCauses: string[] = [],
): ProblemRecord[] {
  const causesByFolder = groupBy(rootCauses, (label) => folderOfLabel(splitLabel(label)));
  const relative = (path: string): string => {
    if (workspace && path.startsWith(`${workspace}/`)) return path.slice(workspace.length + 1);
    return path.replace(/^(?:[A-Z]:)?\/.*?\/(?=external\/)/, '');
  };
  // Of several errors at one place in a BUILD file, only one may name the rule.
  const placeOf = ({ heading }: Block): string | undefined => BUILD_POSITION.exec(heading)?.[0].replace(/:? $/, '');
  const culprits = blocks.map(culpritOf);
  const culpritsByPlace = new Map(
    blocks.flatMap((block, at) => (culprits[at] && placeOf(block) ? [[placeOf(block), culprits[at]]] : [])),
  );
  return blocks.map((block, at) => {
    const { severity, heading, logLine, test } = block;
    const { lines } = block.excerpt;
    const position = BUILD_POSITION.exec(heading);
    const declaration = position ? { file: relative(position[1]!), line: Number(position[2]) } : undefined;
    const causes = declaration && severity === 'error' ? causesByFolder.get(folderOf(declaration.file)) : undefined;
    const onlyCause = causes?.length === 1 ? causes[0] : undefined;
    const label =
      test ?? culprits[at] ?? culpritsByPlace.get(placeOf(block)) ?? onlyCause ?? ANY_TARGET.exec(heading)?.[1];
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

export function culpritOf({ heading, excerpt }: Block): string | undefined {
  // A list of the folders that were searched comes between a missing package and the rule that names it.
  const text = heading.includes('no such package') ? excerpt.lines.slice(0, 10).join(' ') : heading;
  const label = CULPRITS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  return label && normaliseLabel(label);
}

/** The line names the requested target that a failure stopped, which need not be the one that failed. */
export function isAboutVictim({ heading }: Block): boolean {
  if (/\(from \w+ /.test(heading)) return false;
  return /^ERROR: (?:Analysis of (?:target|aspect) '|\S+:\d+:\d+ (?=.* failed: ))/.test(heading);
}

/** Bazel 4 names only the BUILD file of most failed actions, so the whole package is used instead. */
export function failedPackage({ heading }: Block, workspace: string | undefined): string | undefined {
  const file = BUILD_POSITION.exec(heading)?.[1];
  if (!workspace || !file?.startsWith(`${workspace}/`) || !/\/BUILD(?:\.bazel)?$/.test(file)) return undefined;
  return `//${folderOf(file.slice(workspace.length + 1))}:all`;
}

/** No package is deeper, so the suffixes of a longer path are not worth trying. */
const MAX_PATH_SEGMENTS = 64;

/** The console never names the workspace, but a line that gives a BUILD file often names its package as well. */
export function findWorkspace(blocks: Block[]): string | undefined {
  for (const [index, block] of blocks.entries()) {
    const { heading } = block;
    const [position, file] = BUILD_POSITION.exec(heading) ?? [];
    if (!position || !file || file.includes('/external/')) continue;
    const words = `${heading.slice(position.length - 1)} ${culpritOf(block) ?? ''}`;
    const next = `${blocks[index + 1]?.heading ?? ''} `;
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
