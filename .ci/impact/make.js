import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { C_SOURCES } from './c-sources.js';
import { captures, watchFiles } from './workspace.js';

const FILES = {
  ...C_SOURCES,
  '.gitignore': '*.o\n*.d\n*.a\n*.bin\nwords.h\n',
  'flags.mk': 'CFLAGS = -MMD -MP -g3 -DSHARED_V0 -I$(TOP)/include\n',
  Makefile: `TOP = .
include flags.mk
include tools/local.conf
TEXT = $(patsubst %.c,%.o,$(wildcard text/*.c))
all: apps/map.bin apps/fold.bin apps/clock.bin
apps/map.bin: apps/map.o geo/libgeo.a
apps/fold.bin: apps/fold.o text/libtext.a
apps/clock.bin: apps/clock.o
apps/clock.o: CFLAGS += -DCLOCK_V0
%.bin:
\t$(CC) -o $@ $^
text/libtext.a: $(TEXT)
\trm -f $@; ar rcD $@ $^
text/words.o: text/words.h
text/words.h: text/words.txt tools/embed.sh
\tsh tools/embed.sh $< $@
geo/libgeo.a: geo ;
geo:
\t$(MAKE) -C geo
.PHONY: all geo
-include $(wildcard text/*.d apps/*.d)
`,
  'tools/local.conf': 'CFLAGS += -DLOCAL_V0\n',
  'geo/Makefile': `TOP = ..
include ../flags.mk
CFLAGS += -DGEO_V0
libgeo.a: $(patsubst %.c,%.o,$(wildcard *.c))
\trm -f $@; ar rcD $@ $^
-include $(wildcard *.d)
`,
};

/** @type {import('./workspace.js').Workspace} */
export const make = {
  name: 'make',
  files: FILES,
  async start({ checkout, run }) {
    const touched = watchFiles(checkout, 'time');
    const altered = watchFiles(checkout, 'content');
    return async () => {
      const { output } = await run('make', '-k');
      const rebuilt = touched();
      // Make does not notice a new flag or a deleted source, so what a full build makes differently counts too.
      await run('make', '-k', '-B');
      touched();
      const failed = [
        ...captures(output, /^make: \*\*\* \[.*: (\S+)\] Error/gm),
        ...captures(output, /^make: .* needed by '(\S+)'/gm),
      ];
      return [...rebuilt, ...altered()].filter((name) => /\.(?:o|a|bin)$|words\.h$/.test(name)).concat(failed);
    };
  },
};

/**
 * Without dependency files, the export does not know the headers.
 * @type {import('./workspace.js').Workspace}
 */
export const makeUnbuilt = {
  ...make,
  name: 'make, unbuilt',
  scansFreshClone: true,
  async start(place) {
    const build = await make.start(place);
    // Only a stale dependency file still names the object of a deleted source. A fresh clone has no such target.
    const isRemoved = (/** @type {string} */ name) =>
      name.endsWith('.o') && !existsSync(join(place.checkout, name.replace(/o$/, 'c')));
    return async () => (await build()).filter((name) => !isRemoved(name));
  },
};
