import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceIn, writeFiles } from './workspace.js';

/** @type {(name: string, srcs: string, more?: string) => string} */
const joined = (name, srcs, more = '') => `joined(name = "${name}", srcs = ${srcs}${more})\n`;
const LOAD = 'load("//rules:joined.bzl", "joined")\npackage(default_visibility = ["//visibility:public"])\n';
const PUBLIC = 'package(default_visibility = ["//visibility:public"])\n';

const FILES = {
  'README.md': 'V0\n',
  '.bazelrc': 'import %workspace%/tools/flags.rc\nbuild --define=mode=V0 --symlink_prefix=/\n',
  'tools/flags.rc': 'build --action_env=LEVEL=V0\n',
  WORKSPACE: `load("//rules:repositories.bzl", "notes")
notes(name = "notes", text = "V0")
local_repository(name = "vend", path = "third_party/rates")
register_toolchains("//toolchain:stamp_toolchain")
`,
  'third_party/rates/WORKSPACE': '',
  'third_party/rates/BUILD': 'exports_files(["rates.txt"])\n',
  'third_party/rates/rates.txt': 'V0\n',
  '.bazelignore': 'third_party\n',
  'rules/BUILD': `${PUBLIC}exports_files(["header.txt"])\ngenrule(name = "version", outs = ["version.txt"], cmd = "echo V0 > $@")\n`,
  'rules/header.txt': 'V0\n',
  // Both the workspace and a package load it.
  'rules/versions.bzl': 'VERSION = "V0"\n',
  'rules/separator.bzl': 'SEPARATOR = "V0"\n',
  'rules/repositories.bzl': `load(":versions.bzl", "VERSION")
def _notes(ctx):
    ctx.file("notes.txt", ctx.attr.text + VERSION + "V0")
    ctx.file("BUILD", 'exports_files(["notes.txt"])')
notes = repository_rule(_notes, attrs = {"text": attr.string()})
`,
  'rules/joined.bzl': `def joined(name, srcs, mark = ""):
    native.genrule(name = name, srcs = srcs, outs = [name + ".out"], cmd = "cat /dev/null $(SRCS) > $@; echo V0 $(mode) $$LEVEL %s >> $@" % mark)
`,
  'rules/packed.bzl': `load(":separator.bzl", "SEPARATOR")
def _packed(ctx):
    out = ctx.actions.declare_file(ctx.label.name + ".pack")
    inputs = ctx.files.srcs + ctx.files._header + ctx.files._packer
    ctx.actions.run_shell(inputs = inputs, outputs = [out], command = "cat %s > %s; echo V0 %s" % (" ".join([file.path for file in inputs]), out.path, SEPARATOR))
    return DefaultInfo(files = depset([out]))
packed = rule(_packed, attrs = {
    "srcs": attr.label_list(allow_files = True),
    "_header": attr.label(default = "//rules:header.txt", allow_files = True),
    "_packer": attr.label(default = "//tools:packer"),
})
`,
  'rules/stamped.bzl': `def _stamper(ctx):
    return platform_common.ToolchainInfo(src = ctx.file.src)
stamper = rule(_stamper, attrs = {"src": attr.label(allow_single_file = True)})
def _stamped(ctx):
    out = ctx.actions.declare_file(ctx.label.name + ".stamp")
    src = ctx.toolchains["//toolchain:type"].src
    ctx.actions.run_shell(inputs = [src], outputs = [out], command = "cat %s > %s; echo V0" % (src.path, out.path))
    return DefaultInfo(files = depset([out]))
stamped = rule(_stamped, toolchains = ["//toolchain:type"])
`,
  'tools/BUILD': `${LOAD}${joined('packer', '["packer.txt"]', ', mark = "V0"')}`,
  'tools/packer.txt': 'V0\n',
  'toolchain/BUILD': `load("//rules:stamped.bzl", "stamper")
${PUBLIC}toolchain_type(name = "type")
stamper(name = "stamper", src = "stamp.txt")
toolchain(name = "stamp_toolchain", toolchain = ":stamper", toolchain_type = ":type")
`,
  'toolchain/stamp.txt': 'V0\n',
  'base/BUILD': `${LOAD}${joined('base', '["base.txt"]', ', mark = "V0"')}${joined('money', '["money.txt"]')}`,
  'base/base.txt': 'V0\n',
  'base/money.txt': 'V0\n',
  'data/BUILD': `load("//rules:packed.bzl", "packed")\n${PUBLIC}packed(name = "items", srcs = glob(["items/**/*.txt"]))\n`,
  'data/items/apple.txt': 'V0\n',
  'data/items/more/pear.txt': 'V0\n',
  'shared/BUILD': 'exports_files(["terms.txt"])\n',
  'shared/terms.txt': 'V0\n',
  'tax/BUILD': `load("//rules:versions.bzl", "VERSION")\n${LOAD}${joined('tax', '["//base:money", "@vend//:rates.txt"]', ', mark = VERSION + "V0"')}`,
  'app/BUILD': `load("//rules:stamped.bzl", "stamped")\n${LOAD}${joined('till', '["//tax", "//data:items"]')}${joined('help', '["//shared:terms.txt", "@notes//:notes.txt"]')}stamped(name = "label")\n`,
  'clock/BUILD': `${PUBLIC}genrule(name = "clock", srcs = ["zones.txt"], outs = ["clock.out"], cmd = "cat $< > $@; echo V0 >> $@")\n`,
  'clock/zones.txt': 'V0\n',
};

/** To resolve any toolchain, Bazel loads its own for Java and C++, whose rules it would otherwise download. */
const NATIVE_RULES = {
  java: ['java_binary', 'java_import', 'java_library', 'java_runtime', 'java_toolchain'],
  cc: ['cc_binary', 'cc_library', 'cc_toolchain', 'cc_toolchain_suite'],
};

/** @type {import('./workspace.js').Workspace} */
export const bazel = {
  name: 'bazel',
  files: FILES,
  environment: (scratch) => ({ HOME: scratch, BAZEL_DO_NOT_DETECT_CPP_TOOLCHAIN: '1' }),
  changes: {
    "a new package that takes a file from another's glob": ({ checkout }) =>
      writeFiles(checkout, { 'data/items/more/BUILD': '' }),
    'a visibility that shuts a user out': ({ checkout }) =>
      replaceIn(checkout, 'shared/BUILD', '])', '], visibility = ["//visibility:private"])'),
  },
  async start({ scratch, run }) {
    const overrides = Object.keys(NATIVE_RULES).map(
      (language) => `--override_repository=rules_${language}=${scratch}/${language}`,
    );
    writeFiles(scratch, {
      '.bazelrc': `startup --output_user_root=${scratch}/bazel --max_idle_secs=120
common --experimental_repository_disable_download ${overrides.join(' ')}
build --spawn_strategy=local
`,
    });
    for (const [language, names] of Object.entries(NATIVE_RULES)) {
      const definitions = names.map((name) => `def ${name}(**fields):\n    native.${name}(**fields)\n`).join('');
      writeFiles(join(scratch, language), {
        WORKSPACE: '',
        [`${language}/BUILD`]: '',
        [`${language}/defs.bzl`]: definitions,
      });
    }
    const events = join(scratch, 'events.json');
    return async () => {
      writeFiles(scratch, { 'events.json': '' });
      await run(
        'bazel',
        'build',
        '//...',
        '--keep_going',
        `--build_event_json_file=${events}`,
        '--build_event_publish_all_actions',
      );
      const labels = readFileSync(events, 'utf8')
        .split('\n')
        .filter(Boolean)
        .flatMap((line) => {
          const { id, completed, aborted } = JSON.parse(line);
          const hasFailed = aborted?.reason === 'ANALYSIS_FAILURE' || (completed && !completed.success);
          return (
            id.actionCompleted?.label ?? (hasFailed ? ((id.targetCompleted ?? id.targetConfigured)?.label ?? []) : [])
          );
        });
      return labels.map((label) => label.replace(/^@+\/\//, '//'));
    };
  },
  async stop({ run }) {
    await run('bazel', 'shutdown');
  },
};
