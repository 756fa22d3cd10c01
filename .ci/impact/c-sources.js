/** The sources that the Make, Ninja and CMake workspaces share. */

/** @type {(name: string, includes: string[], value: string) => string} */
const unit = (name, includes, value) =>
  `${includes.map((file) => `#include "${file}"\n`).join('')}int ${name}(void) { return ${value} + (int) sizeof("V0"); }\n`;

export const C_SOURCES = {
  'README.md': 'V0\n',
  'include/units.h': '#include "scale.h"\n#define UNITS (SCALE + sizeof("V0"))\n',
  'include/scale.h': '#define SCALE sizeof("V0")\n',
  'geo/geo.h': 'int area(void); /* V0 */\n',
  'geo/area.c': unit('area', ['geo.h', 'units.h'], 'UNITS'),
  'geo/spare.c': unit('spare', [], '0'),
  'geo/zones.c': `static const char *zones[] = {\n#include "zones.tbl"\n};\n${unit('zone', [], 'zones[0][1]')}`,
  'geo/zones.tbl': '"V0",\n',
  'text/private.h': '#define WIDTH sizeof("V0")\n',
  'text/wrap.c': unit('wrap', ['private.h'], 'WIDTH'),
  'text/words.c': unit('words', ['words.h'], 'sizeof(WORDS)'),
  'text/words.txt': 'V0\n',
  'tools/embed.sh': '#!/bin/sh\necho "#define WORDS \\"$(cat "$1") V0\\"" > "$2"\n',
  'apps/map.c': unit('main', ['../geo/geo.h'], 'area()'),
  'apps/fold.c': `int wrap(void);\n${unit('main', ['../text/private.h'], 'wrap() + WIDTH')}`,
  'apps/clock.c': unit('main', [], '0'),
};
