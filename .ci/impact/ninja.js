import { join } from 'node:path';
import { C_SOURCES } from './c-sources.js';
import { captures, succeed, watchFiles } from './workspace.js';

/** As Meson and GN do, it writes into a build folder, with paths that start from there. */
const GENERATOR = String.raw`#!/bin/sh
cd "$(dirname "$0")/.." && mkdir -p build && exec > build/build.ninja
cat <<END
flags = -I../include -I. -DTOOL_V0 $(cat tools/flags.txt)
rule cc
  command = cc \$flags -MMD -MF \$out.d -c \$in -o \$out
  depfile = \$out.d
  deps = gcc
rule ar
  command = rm -f \$out; ar rcD \$out \$in
rule link
  command = cc -o \$out \$in
rule embed
  command = sh ../tools/embed.sh \$in \$out
rule generate
  command = sh ../tools/generate.sh
  generator = 1
build build.ninja: generate | ../tools/generate.sh ../tools/flags.txt
build words.h: embed ../text/words.txt | ../tools/embed.sh
build map.bin: link apps/map.o libgeo.a
build fold.bin: link apps/fold.o libtext.a
build clock.bin: link apps/clock.o
default map.bin fold.bin clock.bin
END
for folder in geo text; do echo "build lib$folder.a: ar" $(ls $folder/*.c | sed 's/c$/o/'); done
for source in */*.c; do
  echo "build $(echo $source | sed 's/c$/o/'): cc ../$source $(grep -q words.h $source && echo '|| words.h')"
done
`;

/** @type {import('./workspace.js').Workspace} */
export const ninja = {
  name: 'ninja',
  files: { ...C_SOURCES, '.gitignore': 'build\n', 'tools/generate.sh': GENERATOR, 'tools/flags.txt': '-DSHARED_V0\n' },
  async start({ checkout, run }) {
    await succeed(run('sh', 'tools/generate.sh'));
    const touched = watchFiles(join(checkout, 'build'), 'time');
    return async () => {
      await run('sh', 'tools/generate.sh');
      const { output } = await run('ninja', '-C', 'build', '-k', '0');
      const failed = [...captures(output, /^FAILED: (\S+)/gm), ...captures(output, /needed by '(\S+)'/g)];
      return [...touched(), ...failed].filter((name) => /\.(?:o|a|bin|h)$/.test(name));
    };
  },
};
