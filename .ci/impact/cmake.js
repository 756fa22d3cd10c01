import { join } from 'node:path';
import { C_SOURCES } from './c-sources.js';
import { captures, succeed, watchFiles } from './workspace.js';

/** @type {import('./workspace.js').Workspace} */
export const cmake = {
  name: 'cmake',
  files: {
    ...C_SOURCES,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
set(CMAKE_C_COMPILER_WORKS 1)
project(atlas C)
include(cmake/flags.cmake)
add_compile_definitions(TOP_V0)
foreach(folder units geo text apps)
  add_subdirectory(\${folder})
endforeach()
`,
    'cmake/flags.cmake': 'add_compile_options(-DSHARED_V0)\n',
    // The reply shows neither this library nor the dependencies on it.
    'units/CMakeLists.txt': `add_library(units INTERFACE)
target_include_directories(units INTERFACE ../include)
target_compile_definitions(units INTERFACE UNITS_V0)
add_library(version version.c)
configure_file(version.h.in version.h)
target_include_directories(version PRIVATE \${CMAKE_CURRENT_BINARY_DIR})
`,
    'units/version.h.in': '#define VERSION "V0"\n',
    'units/version.c': '#include "version.h"\nconst char *version = VERSION "V0";\n',
    'geo/CMakeLists.txt': `aux_source_directory(. sources)
add_library(geo \${sources})
target_link_libraries(geo PUBLIC units)
target_compile_definitions(geo PUBLIC GEO_V0)
`,
    'text/CMakeLists.txt': `add_custom_command(OUTPUT words.h
  COMMAND sh \${PROJECT_SOURCE_DIR}/tools/embed.sh \${CMAKE_CURRENT_SOURCE_DIR}/words.txt words.h
  DEPENDS words.txt \${PROJECT_SOURCE_DIR}/tools/embed.sh)
add_library(text wrap.c words.c words.h)
target_include_directories(text PRIVATE \${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(text PRIVATE TEXT_V0)
`,
    'apps/CMakeLists.txt': `foreach(name map fold clock)
  add_executable(\${name} \${name}.c)
endforeach()
target_link_libraries(map geo)
target_link_libraries(fold text)
target_compile_definitions(version PRIVATE APPS_V0)
`,
  },
  async start({ scratch, run }) {
    const folder = join(scratch, 'build');
    const configure = () => run('cmake', '-G', 'Ninja', '-S', '.', '-B', folder);
    await succeed(configure());
    const touched = watchFiles(folder, 'time');
    return async () => {
      await configure();
      const { output } = await run('ninja', '-C', folder, '-k', '0');
      const outputs = [...touched(), ...captures(output, /^FAILED: (\S+)/gm)].join('\n');
      const patterns = [/CMakeFiles\/(\w+)\.dir\/.*\.o$/gm, /^\w+\/lib(\w+)\.a$/gm, /^apps\/(\w+)$/gm];
      return patterns.flatMap((pattern) => captures(outputs, pattern));
    };
  },
};
