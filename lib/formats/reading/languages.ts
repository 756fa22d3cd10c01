/** Which language a file belongs to, by its name, so that a package at a repository's root leaves other languages alone. */
import type { ImpactRule } from '@/lib/model/impact-rules';

const endings = (list: string): string[] => list.split(' ').map((ending) => `*.${ending}`);

export const C_SOURCES = endings('c cc cpp cxx c++ C m mm cu S sx');
export const C_HEADERS = endings('h hh hpp hxx h++ H cuh inc inl ipp tcc tpp txx def pch');

const FILES_OF_LANGUAGE = {
  c: [...C_SOURCES, ...C_HEADERS, 'CMakeLists.txt', '*.cmake', 'meson.build', '*.ninja'],
  go: ['*.go', 'go.mod', 'go.sum', 'go.work', 'go.work.sum'],
  javascript: [
    ...endings('js jsx mjs cjs ts tsx mts cts vue svelte astro'),
    ...['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'tsconfig*.json'],
  ],
  rust: ['*.rs', 'Cargo.toml', 'Cargo.lock', 'rust-toolchain*'],
  python: [
    ...endings('py pyi pyx'),
    'pyproject.toml',
    'setup.cfg',
    'requirements*.txt',
    'poetry.lock',
    'uv.lock',
    'pylock*.toml',
  ],
  jvm: [...endings('java kt kts scala groovy gradle'), 'pom.xml', 'gradle.properties', 'gradle.lockfile'],
  others: [
    ...endings('rb php cs csproj swift bzl bazel bb bbappend bbclass'),
    ...['Gemfile*', 'BUILD', 'BUCK', 'WORKSPACE', '.bazelrc', 'pants.toml'],
  ],
};
type Language = keyof typeof FILES_OF_LANGUAGE;

export function filesOf(language: Language): string[] {
  return FILES_OF_LANGUAGE[language];
}

/** For a system whose exports list no sources, and in which a `unit`, such as a crate, has the files in its folder. */
export function folderRules(unit: string, language: Language): ImpactRule[] {
  const reason = `The file is in the ${unit}'s folder.`;
  const foreign = Object.entries(FILES_OF_LANGUAGE).flatMap(([name, files]) => (name === language ? [] : files));
  return [
    { paths: ['**'], affects: { type: 'nearest', exceptRoot: true }, reason },
    { paths: ['**'], names: FILES_OF_LANGUAGE[language], when: 'unlisted', affects: { type: 'nearest' }, reason },
    {
      paths: ['**'],
      except: foreign.map((name) => `**/${name}`),
      when: 'unclaimed',
      affects: { type: 'nearest' },
      reason,
    },
  ];
}
