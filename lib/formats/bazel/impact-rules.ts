import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';

/** A query whose BUILD files list what they load. `buildfiles()` leaves that out for some of them. */
export const WITH_BUILD_FILES = 'deps(//...) + filter(:BUILD, //...:*)';

/** What repository rules and module extensions read to fetch libraries. */
export const MAVEN_LOCKFILES = ['*_install.json'];
export const OTHER_LOCKFILES = [
  ...[
    'requirements*.txt',
    'poetry.lock',
    'uv.lock',
    'go.mod',
    'go.sum',
    'go.work',
    'Cargo.lock',
    'Cargo.*.lock',
    'cargo-bazel-lock.json',
  ],
  ...['pnpm-lock.yaml', 'package-lock.json', 'yarn.lock', 'Gemfile.lock'],
];

export const BAZEL_RULES: ImpactRule[] = [
  affectsEverything(
    "It holds Bazel's flags or version.",
    '**/*.bazelrc',
    '**/bazel.rc',
    '.bazelversion',
    '.bazeliskrc',
    '.bazelignore',
    'tools/bazel',
  ),
  affectsEverything(
    'It sets up repositories and toolchains.',
    ...[
      'WORKSPACE',
      'WORKSPACE.bazel',
      'WORKSPACE.bzlmod',
      '**/MODULE.bazel',
      '**/*.MODULE.bazel',
      'MODULE.bazel.lock',
      'REPO.bazel',
      'VENDOR.bazel',
    ],
  ),
  { ...affectsEverything('The export does not say what loads it.', '**/*.bzl', '**/*.scl'), when: 'unlisted' },
  {
    paths: ['**/*.patch', '**/*.diff', '**/*.BUILD', '**/*.BUILD.bazel', 'platform_mappings'],
    when: 'unlisted',
    affects: { type: 'everything' },
    reason: 'It may set up a repository that any target uses.',
  },
  {
    paths: ['**'],
    names: [...MAVEN_LOCKFILES, ...OTHER_LOCKFILES],
    affects: { type: 'third-party' },
    defines: true,
    reason: 'It may pin any external repository.',
  },
];
