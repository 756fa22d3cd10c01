/** For each build system: how to tell that a checkout uses it, and what to run or read. No command here writes a source file. */
import { WITH_BUILD_FILES } from '@/lib/formats/bazel/impact-rules';
import { readBazelRules } from '@/lib/formats/bazel/workspace-files';
import { readCargoRules } from '@/lib/formats/cargo/impact-rules';
import { readCmakeRules } from '@/lib/formats/cmake/list-files';
import { readNinjaRules } from '@/lib/formats/ninja/impact-rules';
import { readPantsRules } from '@/lib/formats/pants/settings-files';
import { readUnusualIncludes } from '@/lib/formats/reading/c-includes';
import { readYoctoRules } from '@/lib/formats/yocto/required-files';
import { folderOf, joinPath } from '@/lib/model/paths';
import type { Checkout } from './checkout-files';
import { SCRATCH, type RulesStep, type RunStep, type Step } from './step';
import { yocto } from './yocto';

type Planner = (checkout: Checkout) => Step[];

const read = (path: string): Step => ({ read: path });
const when = (condition: boolean, ...steps: Step[]): Step[] => (condition ? steps : []);
const words = (command: string): string[] => command.split(' ');

const bazel: Planner = (checkout) => {
  const hasModules = checkout.has('MODULE.bazel');
  const flags = words('--noimplicit_deps --order_output=no --keep_going --output=streamed_proto');
  const query = ['bazel', 'query', WITH_BUILD_FILES, ...flags];
  // With --keep_going, 3 means that some packages could not be loaded.
  const step = { run: [...query, ...(hasModules ? ['--lockfile_mode=off'] : [])], saveAs: 'query.pb', alsoFine: [3] };
  return when(hasModules || checkout.has('WORKSPACE') || checkout.has('WORKSPACE.bazel'), step);
};

const pants: Planner = (checkout) =>
  when(checkout.has('pants.toml'), {
    run: [checkout.has('pants') ? './pants' : 'pants', 'peek', '::'],
    saveAs: 'peek.json',
  });

const buck2: Planner = (checkout) =>
  when(checkout.has('.buckconfig'), {
    run: words('buck2 targets //... --streaming --keep-going --json-lines --output-attribute=^buck\\.|^name$|^labels$'),
    saveAs: 'buck2.jsonl',
  });

const please: Planner = (checkout) =>
  when(checkout.has('.plzconfig'), { run: words('plz query graph'), saveAs: 'please.json' });

const cargo: Planner = (checkout) => {
  const locks = checkout.named('Cargo.lock');
  const metadata = (folder: string, flag: string): RunStep => ({
    run: words(`cargo metadata --format-version 1 ${flag}`),
    in: folder,
    saveAs: joinPath(folder, 'cargo-metadata.json'),
  });
  // Resolving without a lockfile would write one.
  if (locks.length === 0)
    return when(checkout.has('Cargo.toml'), metadata('', checkout.has('Cargo.lock') ? '--locked' : '--no-deps'));
  // Where crates cannot be downloaded, the members' folders are still worth having.
  return locks.flatMap((lock) => [
    read(lock),
    { ...metadata(folderOf(lock), '--locked'), fallback: metadata(folderOf(lock), '--no-deps') },
  ]);
};

const go: Planner = (checkout) =>
  checkout
    .named('go.mod')
    .map(folderOf)
    .flatMap((folder) => [
      { run: words('go list -e -deps -test -json ./...'), in: folder, saveAs: joinPath(folder, 'go-list.json') },
      { run: words('go mod graph'), in: folder, saveAs: joinPath(folder, 'go-mod-graph.txt') },
    ]);

const javascript: Planner = (checkout) => {
  const locks = checkout.named('package-lock.json', 'npm-shrinkwrap.json', 'pnpm-lock.yaml', 'yarn.lock');
  return [
    ...(locks.length > 0 ? [...locks, ...checkout.named('package.json')].map(read) : []),
    ...when(checkout.has('nx.json'), {
      run: words('node_modules/.bin/nx graph --file=stdout'),
      saveAs: 'nx-graph.json',
    }),
    ...when(checkout.has('turbo.json'), {
      run: words('node_modules/.bin/turbo run build --dry=json'),
      saveAs: 'turbo.json',
    }),
  ];
};

function buildFolderWith(checkout: Checkout, file: string): string | undefined {
  const [found] = ['', 'build*/', 'cmake-build-*/', 'out/', 'build/*/', 'out/*/'].flatMap((folder) =>
    checkout.glob(folder + file),
  );
  return found?.slice(0, -file.length).replace(/\/$/, '');
}

const ninja: Planner = (checkout) => {
  const folder = buildFolderWith(checkout, 'build.ninja');
  if (folder === undefined) return [];
  const tool = (name: string): Step => ({ run: ['ninja', '-t', name], in: folder, saveAs: `ninja-${name}.txt` });
  return [tool('graph'), ...when(checkout.has(joinPath(folder, '.ninja_deps')), tool('deps'))];
};

const CMAKE_REPLY = '.cmake/api/v1/reply';

const cmake: Planner = (checkout) => {
  const folder = buildFolderWith(checkout, CMAKE_REPLY);
  if (folder !== undefined)
    return [CMAKE_REPLY, 'install_manifest.txt'].flatMap((name) => checkout.glob(joinPath(folder, name))).map(read);
  const scratch = {
    create: ['codemodel-v2', 'cmakeFiles-v1'].map((name) => `.cmake/api/v1/query/${name}`),
    send: CMAKE_REPLY,
  };
  return when(checkout.has('CMakeLists.txt'), {
    run: ['cmake', '-S', '.', '-B', SCRATCH],
    saveAs: 'cmake-reply',
    scratch,
  });
};

const make: Planner = (checkout) =>
  when(['GNUmakefile', 'makefile', 'Makefile'].some((name) => checkout.has(name)) && !checkout.has('CMakeCache.txt'), {
    run: words('make -pnw'),
    saveAs: 'make-database.txt',
    // The database is printed even where the default goal cannot be made.
    alsoFine: [2],
    hidesEnvironment: true,
  });

const scons: Planner = (checkout) =>
  when(checkout.glob('[Ss][Cc]onstruct').length > 0, {
    run: words('scons -Q -n --tree=prune,status'),
    saveAs: 'scons-tree.txt',
    leaves: '.sconsign.dblite',
  });

const conda: Planner = (checkout) => checkout.glob('conda-meta').map(read);

export function planExports(checkout: Checkout): Step[] {
  return [bazel, pants, yocto, buck2, please, cargo, go, javascript, conda, cmake, ninja, make, scons].flatMap((plan) =>
    plan(checkout),
  );
}

function planImpactRules(checkout: Checkout): Step[] {
  const readers: [Planner, string, RulesStep['find']][] = [
    [bazel, 'bazel', readBazelRules],
    [pants, 'pants', readPantsRules],
    [yocto, 'yocto', readYoctoRules],
    [cargo, 'cargo', readCargoRules],
    [cmake, 'cmake', readCmakeRules],
    [ninja, 'ninja', (tree) => readNinjaRules(tree, buildFolderWith(checkout, 'build.ninja')!)],
    [make, 'make', readUnusualIncludes],
  ];
  return [
    ...readers.flatMap(([plan, rulesOf, find]) => when(plan(checkout).length > 0, { rulesOf, find })),
    ...when(checkout.has('nx.json'), read('nx.json')),
  ];
}

/** Ownership files, architecture rules and impact rules. */
export function planCompanions(checkout: Checkout): Step[] {
  const codeowners = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'].find((path) =>
    checkout.has(path),
  );
  const [rules] = checkout.glob('buildatlas.rules.*');
  const files = [codeowners ?? [], checkout.named('OWNERS', '*_OWNERS', 'OWNERS_ALIASES'), rules ?? []].flat();
  return [...files.map(read), ...planImpactRules(checkout)];
}
