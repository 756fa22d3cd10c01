/** `buildatlas scan` and `run` with the real build tools. A test is skipped where its tool is not installed. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplePath, expect, needs, test } from './fixtures';
import { gitIn } from './git';

const C_FILES = {
  'main.c': '#include "util.h"\nint main() { return util(); }\n',
  'util.c': 'int util() { return 0; }\n',
  'util.h': 'int util();\n',
};
const crate = (name, more = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\n${more}`;

const CHECKOUTS = {
  make: {
    files: { ...C_FILES, Makefile: 'app: main.o util.o\n\tcc -o $@ $^\n' },
    of: 'util.o',
    dependent: 'app',
    changed: 'util.c',
  },
  scons: {
    files: { ...C_FILES, SConstruct: "Program('app', ['main.c', 'util.c'])\n" },
    of: 'util.o',
    dependent: 'app',
    changed: 'util.c',
  },
  ninja: {
    files: {
      ...C_FILES,
      'build.ninja': 'rule cc\n  command = cc -o $out $in\nbuild util.o: cc util.c\nbuild app: cc main.c util.o\n',
    },
    of: 'util.o',
    dependent: 'app',
    changed: 'util.c',
  },
  cmake: {
    files: {
      ...C_FILES,
      'CMakeLists.txt':
        'cmake_minimum_required(VERSION 3.16)\nproject(p C)\nadd_library(util util.c)\nadd_executable(app main.c)\ntarget_link_libraries(app util)\n',
    },
    of: 'util',
    dependent: 'app',
    changed: 'util.c',
  },
  go: {
    files: {
      'go.mod': 'module example.com/m\n\ngo 1.19\n',
      'util/util.go': 'package util\n',
      'app/main.go': 'package main\n\nimport _ "example.com/m/util"\n\nfunc main() {}\n',
    },
    of: 'example.com/m/util',
    dependent: 'example.com/m/app',
    changed: 'util/util.go',
  },
  cargo: {
    files: {
      'Cargo.toml': '[workspace]\nmembers = ["app", "util"]\n',
      'app/Cargo.toml': crate('app', '[dependencies]\nutil = { path = "../util" }\n'),
      'app/src/main.rs': 'fn main() {}\n',
      'util/Cargo.toml': crate('util'),
      'util/src/lib.rs': '',
    },
    prepare: ['cargo', 'generate-lockfile', '--offline'],
    of: 'util@0.1.0',
    dependent: 'app@0.1.0',
    changed: 'util/src/lib.rs',
  },
  npm: {
    files: {
      'package.json': '{"name":"root","workspaces":["app","util"]}',
      'app/package.json': '{"name":"app","version":"1.0.0","dependencies":{"util":"1.0.0"}}',
      'util/package.json': '{"name":"util","version":"1.0.0"}',
    },
    prepare: ['npm', 'install', '--package-lock-only', '--offline'],
    of: 'util@1.0.0',
    dependent: 'app@1.0.0',
    changed: 'util/index.js',
  },
};

function commitAll(cwd: string) {
  const { git, commit } = gitIn(cwd);
  git('init', '-b', 'main');
  commit('Start');
  return git;
}

for (const [tool, { files, prepare, of, dependent, changed }] of Object.entries(CHECKOUTS)) {
  test(`scans a ${tool} checkout, with its owners and commit, and changes nothing in it`, ({ cli, folder }) => {
    needs(tool);
    folder.write({ ...files, '.github/CODEOWNERS': '* @all\n' });
    if (prepare) spawnSync(prepare[0], prepare.slice(1), { cwd: folder.path });
    const git = commitAll(folder.path);
    const { status, stdout, stderr } = cli(['scan', '--json']);
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ commit: git('rev-parse', 'HEAD'), branch: 'main' });
    expect(cli(['rdeps', of, '--owner', '@all']).lines).toContain(dependent);
    expect(cli(['affected', changed]).lines).toEqual(expect.arrayContaining([of, dependent]));
    expect(git('status', '--porcelain')).toBe('');
  });
}

test('scans a Bazel workspace, and run adds the event file by itself', async ({ cli, folder, project, request }) => {
  needs('bazel');
  folder.write({
    WORKSPACE: '',
    '.bazelrc': `startup --batch --output_user_root=${folder.path}/.cache\n`,
    '.bazelignore': '.cache\n',
    'a/BUILD': 'filegroup(name = "lib", srcs = ["x.txt"])\nfilegroup(name = "app", srcs = [":lib"])\n',
    'a/x.txt': '',
    'broken/BUILD': 'load(":absent.bzl", "x")\n',
  });
  const scanned = cli(['scan']);
  expect(scanned.stderr).toContain("$ bazel query 'deps(//...)");
  expect(scanned.stderr).toMatch(/^ {2}ERROR: .*absent\.bzl[^]*^Bazel +read in part/m);
  expect(cli(['rdeps', '//a:lib']).lines, scanned.stderr).toEqual(['//a:app']);
  expect(cli(['run', '--', 'bazel', 'build', '//nowhere:x']).status).toBe(1);
  const { items } = JSON.parse(cli(['builds', '--json']).stdout);
  expect(items).toMatchObject([
    {
      system: 'bazel',
      outcome: 'failure',
      command: 'bazel build //nowhere:x',
    },
  ]);
  const imports = await (await request.get(`/api/v1/projects/${project}/imports`)).json();
  expect(imports.items[0].inputs).toContainEqual(
    expect.objectContaining({ format: expect.stringMatching(/^bazel-(?:bep|event)/) }),
  );
  spawnSync('chmod', ['-R', 'u+w', folder.path]);
});

test("run adds a failed Bazel test's log, and an action's output that Bazel left out", async ({
  cli,
  folder,
  project,
  request,
}) => {
  needs('bazel');
  const stub = (name, files) =>
    Object.entries({ WORKSPACE: '', ...files }).map(([path, text]) => [`stubs/${name}/${path}`, text]);
  const nativeRules = (...names) =>
    names.map((name) => `def ${name}(**fields):\n    native.${name}(**fields)\n`).join('');
  folder.write({
    WORKSPACE: '',
    '.bazelrc': `startup --batch --output_user_root=${folder.path}/.cache
common --experimental_repository_disable_download
common ${['rules_cc', 'rules_java', 'remote_coverage_tools'].map((name) => `--override_repository=${name}=${folder.path}/stubs/${name}`).join(' ')}
build --spawn_strategy=local --host_javabase=@local_jdk//:jdk --experimental_ui_max_stdouterr_bytes=2000
`,
    '.bazelignore': '.cache\nstubs\n',
    ...Object.fromEntries([
      ...stub('rules_cc', {
        'cc/BUILD': '',
        'cc/defs.bzl': nativeRules(
          'cc_library',
          'cc_binary',
          'cc_test',
          'cc_toolchain',
          'cc_toolchain_suite',
          'cc_import',
        ),
      }),
      ...stub('rules_java', {
        'java/BUILD': '',
        'java/defs.bzl': nativeRules(
          'java_library',
          'java_binary',
          'java_import',
          'java_toolchain',
          'java_runtime',
          'java_test',
        ),
      }),
      ...stub('remote_coverage_tools', {
        BUILD: 'filegroup(name = "coverage_report_generator", visibility = ["//visibility:public"])\n',
      }),
    ]),
    'a/script.bzl': `def _script(ctx):
    ctx.actions.write(ctx.outputs.executable, "#!/bin/sh\\n" + ctx.attr.script, is_executable = True)
script_test = rule(_script, test = True, attrs = {"script": attr.string()})
`,
    'a/BUILD': `load(":script.bzl", "script_test")
script_test(name = "sums_test", script = "echo sums.py:3: wanted $((1 + 1)); exit 1")
genrule(name = "noisy", outs = ["out"], cmd = "yes a.c:1:1: warning: unused | head -500 >&2 || true; echo a.c:9:1: error: no $$((2 + 2)) >&2; exit 1")
`,
  });
  const { status, stderr } = cli(['run', '--', 'bazel', 'test', '--keep_going', '//a:sums_test', '//a:noisy']);
  expect(status, stderr).toBe(1);
  const [{ id }] = JSON.parse(cli(['builds', '--json']).stdout).items;
  const { items } = await (await request.get(`/api/v1/projects/${project}/builds/${id}/causes`)).json();
  expect(items).toMatchObject([
    { label: '//a:noisy', problems: [{ file: 'a.c', line: 9, message: expect.stringContaining('error: no 4') }] },
    { label: '//a:sums_test', problems: [{ file: 'sums.py', line: 3, message: expect.stringContaining('wanted 2') }] },
  ]);
  spawnSync('chmod', ['-R', 'u+w', folder.path]);
});

test('reads a Yocto build folder without running BitBake', ({ cli, folder }) => {
  folder.write({ 'build/conf/local.conf': '', 'build/tmp/x': '' });
  for (const [archive, into] of [
    ['pkgdata', 'build/tmp'],
    ['buildhistory', 'build'],
  ])
    spawnSync('tar', ['xf', examplePath(`yocto/after/${archive}.tar.gz`), '-C', join(folder.path, into)]);
  expect(cli(['scan']).status).toBe(0);
  expect(cli(['find-path', '/bin/ls']).lines).toEqual(['fullutils: /usr/bin/ls.fullutils']);
});

test('goes on when one tool of a polyglot checkout fails, and a dry run only prints', ({ cli, folder }) => {
  needs('make');
  folder.write({ ...CHECKOUTS.make.files, 'pants.toml': '', pants: 'not a program', 'stray.c': '' });
  commitAll(folder.path);
  expect(cli(['scan', '--dry-run']).lines).toEqual([
    './pants peek ::',
    '# find the other files that reach the pants targets',
    expect.stringMatching(/^make -pnw /),
    '# find the other files that reach the make targets',
    'git ls-files -s',
    '# read the recent commits',
  ]);
  expect(cli(['deps', 'app']).status).toBe(1);
  expect(cli(['scan'])).toMatchObject({ status: 0, stderr: expect.stringContaining('Going on without it') });
  expect(cli(['check']).lines).toContain('warning: file-in-no-target: stray.c is tracked, but is in no target');
});

test('ends with what it read, says a cause once, and tells the pages and affected', async ({
  cli,
  folder,
  page,
  project,
}) => {
  const modules = Object.fromEntries(
    ['a', 'b'].flatMap((name) => [
      [`${name}/go.mod`, `module example.com/${name}\n`],
      [`${name}/${name}.go`, `package ${name}\n`],
    ]),
  );
  folder.write({ ...modules, 'MODULE.bazel': '', Makefile: 'lint:\n\tvet\n', 'test/old/yarn.lock': '' });
  const { status, stderr } = cli(['scan'], { env: { PATH: '' } });
  expect(status, stderr).toBe(0);
  expect(stderr.match(/Going on without it: go /g)).toHaveLength(1);
  expect(stderr.split('\n\n').at(-1)).toBe(
    `Go     read in part  a/go.mod and 1 more
       go is not installed. go.mod and the imports are used instead. They lack the dependencies between libraries.
       Install go, and scan again.
Bazel  passed over   MODULE.bazel
       bazel is not installed.
       Install bazel, and scan again.
Yarn   passed over   test/old/yarn.lock
       It lies among test inputs or templates.
       To read it anyway, name it with --include.
Make   passed over   Makefile
       It only runs commands, and builds no files of its own.
       To read it anyway, name it with --include.
`,
  );
  expect(cli(['affected', 'a/a.go'])).toMatchObject({
    lines: expect.arrayContaining(['example.com/a']),
    stderr: expect.stringContaining('Bazel was passed over by the scan, so targets may be missing.'),
  });
  await page.goto(`/p/${project}`);
  await expect(page.getByRole('listitem').filter({ hasText: 'MODULE.bazel' })).toContainText('bazel is not installed.');
});

test('keeps make from remaking an included file, and names what a $(shell) wrote', ({ cli, folder }) => {
  needs('make');
  folder.write({
    ...CHECKOUTS.make.files,
    Makefile: `$(shell touch stamp)\n${CHECKOUTS.make.files.Makefile}\t$(MAKE) -C sub\ninclude config.mk\nconfig.mk: always\n\techo CC=cc > $@\nalways:\n`,
    'config.mk': 'CC=clang\n',
    'sub/Makefile': 'all:\n-include made.mk\nmade.mk:\n\ttouch $@\n',
  });
  const git = commitAll(folder.path);
  expect(cli(['scan']).stderr).toContain('a command in them wrote stamp.');
  expect(git('status', '--porcelain')).toBe('?? stamp');
});

test('an export may take longer than the server keeps a connection open', ({ cli, folder }) => {
  needs('make');
  folder.write({ ...CHECKOUTS.make.files, Makefile: `$(shell sleep 7)\n${CHECKOUTS.make.files.Makefile}` });
  const { status, stderr } = cli(['scan']);
  expect(status, stderr).toBe(0);
});

test('scans Buildatlas itself', ({ cli }) => {
  const root = join(import.meta.dirname, '..');
  const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect(cli(['scan', root]).status).toBe(0);
  expect(cli(['rdeps', 'saxes', '--library']).lines).toEqual([`${name}@${version}`]);
});
