import { getOrCreate, sortedUnique } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { folderOf, joinPath, normalisePath } from '@/lib/text/paths';
import { isCHeader, isCSource } from '../reading/c-includes';
import { C_HEADERS, C_SOURCES } from '../reading/languages';
import { isOutside } from '../reading/repository-folder';
import type { TargetReply } from './reply-shapes';

const READ_BY_CMAKE = 'CMake reads it while it configures, so any target may change.';

export const CMAKE_RULES: ImpactRule[] = [
  affectsEverything(READ_BY_CMAKE, '**/*.cmake', 'CMakePresets.json', 'CMakeUserPresets.json'),
  {
    paths: ['**/CMakeLists.txt'],
    affects: { type: 'below' },
    defines: true,
    reason: 'Its settings reach the folders below it.',
  },
  { ...affectsEverything(READ_BY_CMAKE, '**/CMakeLists.txt', '**/*.in'), when: 'unlisted' },
  {
    paths: ['**'],
    names: C_HEADERS,
    when: 'unlisted',
    affects: { type: 'everything' },
    reason: 'It is in no include folder that CMake reports, so any source may include it.',
  },
];

/** `inputs` are the files that CMake read, and `root` is the absolute source folder. */
export function rulesOfProject(targets: TargetReply[], inputs: string[], root: string | undefined): ImpactRule[] {
  const inRepository = (path: string): string[] => {
    const whole = normalisePath(path);
    const relative = root !== undefined && `${whole}/`.startsWith(`${root}/`) ? whole.slice(root.length + 1) : whole;
    return isOutside(relative) ? [] : [relative];
  };
  const includeFolders = new Map<string, string[]>();
  const sourceFolders = new Map<string, string[]>();
  const setUpBy = new Map<string, string[]>();
  for (const { name, compileGroups, sources, backtraceGraph } of targets) {
    const addTo = (users: Map<string, string[]>, keys: string[]): void => {
      for (const key of new Set(keys)) getOrCreate(users, key, () => []).push(name);
    };
    const included = compileGroups.flatMap(({ includes }) => includes.flatMap(({ path }) => inRepository(path)));
    const compiled = sources.flatMap(({ path }) => (isCSource(path) ? inRepository(path) : []));
    const precompiled = compileGroups.flatMap(({ precompileHeaders }) =>
      precompileHeaders.flatMap(({ header }) => inRepository(header)),
    );
    addTo(includeFolders, included.filter(Boolean));
    // In the root folder only headers count, or the rule would match the whole repository.
    addTo(
      sourceFolders,
      [...compiled, ...precompiled.filter(isCHeader)].map(folderOf).concat(included.includes('') ? [''] : []),
    );
    // The reply lists no interface library, whose settings mostly come with an include folder beside it.
    const beside = included
      .flatMap((folder) => [folder, folderOf(folder)])
      .map((folder) => joinPath(folder, 'CMakeLists.txt'));
    addTo(setUpBy, [...backtraceGraph.files.flatMap(inRepository), ...beside]);
  }
  const rulesFor = (
    users: Map<string, string[]>,
    describe: (key: string) => Omit<ImpactRule, 'affects'>,
  ): ImpactRule[] =>
    [...users.keys()].sort().map((key) => ({
      ...describe(escapeGlob(key)),
      affects: { type: 'targets', labels: sortedUnique(users.get(key)!) },
    }));
  const withoutLists = sortedUnique(inputs.flatMap(inRepository)).filter(
    (path) => !/(?:^|\/)CMakeLists\.txt$/.test(path),
  );
  return [
    affectsEverything(READ_BY_CMAKE, ...withoutLists.map(escapeGlob)),
    ...rulesFor(includeFolders, (folder) => ({
      paths: [`${folder}/**`],
      except: [...C_SOURCES, '*.md', 'CMakeLists.txt'].map((name) => `**/${name}`),
      reason: 'It is in an include folder of the target.',
    })),
    ...rulesFor(sourceFolders, (folder) => ({
      paths: [joinPath(folder, '**')],
      names: C_HEADERS,
      reason: 'A source of the target may include it.',
    })),
    ...rulesFor(setUpBy, (file) => ({ paths: [file], defines: true, reason: 'It may set properties of the target.' })),
  ];
}
