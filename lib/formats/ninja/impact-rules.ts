import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { joinPath } from '@/lib/text/paths';
import { resolvePath } from '../reading/build-paths';
import { readUnusualIncludes } from '../reading/c-includes';
import type { SourceTree } from '../reading/source-tree';

const REGENERATES = "Ninja's build file is generated from it, so any command may change.";

export const NINJA_RULES: ImpactRule[] = [
  affectsEverything("It holds Ninja's commands.", '**/*.ninja'),
  affectsEverything(
    REGENERATES,
    ...['**/CMakeLists.txt', '**/*.cmake', 'CMakePresets.json', '**/meson.build', 'meson_options.txt', 'meson.options'],
    ...['subprojects/*.wrap', '**/*.gn', '**/*.gni', '**/*.gyp', '**/*.gypi', 'configure.py'],
  ),
];

/** `ninja -t graph` leaves out the statement that regenerates build.ninja. */
export function readNinjaRules(tree: SourceTree, buildFolder: string): ImpactRule[] {
  const text = tree.read(joinPath(buildFolder, 'build.ninja')).replace(/\$\r?\n */g, '');
  const statement = /^build (?:[^:\n]* )?build\.ninja[ :].*/m.exec(text)?.[0] ?? '';
  const words: string[] = statement.match(/(?:\$.|[^\s:$])+|:/g) ?? [];
  const inputs = words.slice(words.indexOf(':') + 2).filter((word) => !word.startsWith('|'));
  // GN lists them in a depfile.
  const discovered = tree.read(joinPath(buildFolder, 'build.ninja.d')).split(/\s+/).slice(1).filter(Boolean);
  const paths = [...inputs.map((word) => word.replace(/\$(.)/g, '$1')), ...discovered]
    .map((path) => tree.fromRoot(resolvePath(buildFolder, path)))
    .filter((path) => tree.has(path));
  return [affectsEverything(REGENERATES, ...paths.map(escapeGlob)), ...readUnusualIncludes(tree)];
}
