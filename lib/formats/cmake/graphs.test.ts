import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const target = (name: string, source: string, more: object) =>
  JSON.stringify({ backtraceGraph: {}, id: `${name}::@1`, name, type: 'EXECUTABLE', paths: { source }, ...more });
const REPLY = {
  'reply/codemodel.json': JSON.stringify({
    configurations: [{ directories: [], targets: ['app', 'zip'].map((name) => ({ id: `${name}::@1`, name })) }],
  }),
  'reply/app.json': target('app', 'cli', {
    artifacts: [{ path: 'cli/app' }],
    dependencies: [{ id: 'zip::@1' }],
    sources: [{ path: 'cli/main.c' }, { path: 'build/gen.c.rule', isGenerated: true }],
    install: { prefix: { path: '/usr' } },
  }),
  'reply/zip.json': target('zip', 'build/_deps/zlib-src', { type: 'STATIC_LIBRARY' }),
  'reply/directory.json': JSON.stringify({
    backtraceGraph: {},
    installers: [
      { type: 'target', destination: 'bin', paths: ['cli/app'], targetId: 'app::@1' },
      { type: 'file', destination: '/etc', paths: [{ from: 'data/a.in', to: 'a.conf' }] },
      { type: 'directory', destination: 'share/app', paths: [{ from: 'icons', to: '.' }] },
      { type: 'code' },
    ],
  }),
};
const DOT = String.raw`digraph "p" {
subgraph clusterLegend {
  legendNode0 [ label = "Executable", shape = egg ];
  legendNode0 -> legendNode1;
}
    "node0" [ label = "core\n(p::core)", shape = octagon ];
    "node1" [ label = "/usr/lib/libz.so", shape = septagon ];
    "node0" -> "node1" [ style = dotted ] // core -> z
}
`;

describe('CMake file API', () => {
  it('joins targets, sources, artifacts and install rules', async () => {
    const { edges, target, paths, builds } = await readFiles(REPLY);
    expect(edges).toEqual(['app -> zip']);
    expect(target('app')).toMatchObject({ kind: 'executable', folder: 'cli', definedIn: 'cli/CMakeLists.txt' });
    expect(target('zip')).toMatchObject({ external: true, library: 'zlib' });
    expect(paths('app', 'source')).toEqual(['cli/main.c']);
    expect(paths('app', 'output')).toEqual(['/usr/bin/app', 'cli/app']);
    expect(builds).toEqual([]);
  });

  it('names the producer of each path in a manifest, whatever the prefix', async () => {
    const manifest = '/opt/bin/app\n/etc/a.conf\n/opt/share/app/./32/a.png\n/opt/stray';
    const { builds } = await readFiles({ ...REPLY, 'install_manifest.txt': manifest });
    expect(builds[0]!.outputs.map(({ label }) => label)).toEqual(['app', 'data/a.in', 'icons/32/a.png', undefined]);
  });

  it('warns of missing files and odd fields, and refuses cut files', async () => {
    const { warnings } = await readFiles({ ...REPLY, 'reply/zip.json': '' });
    expect(warnings).toEqual([expect.stringContaining('lacks the file of 1 target')]);
    await expect(readFiles({ app: REPLY['reply/app.json'].slice(0, -9) })).rejects.toThrow('truncated');
    expect((await readFiles({ app: target('app', '.', { sources: 1 }) })).warnings.join()).toMatch('"sources"');
  });
});

describe('CMake link graph', () => {
  it('leaves out the legend, and reads aliases and system libraries', async () => {
    const { targets } = await readFiles({ dot: DOT });
    expect(targets).toMatchObject([
      { label: '/usr/lib/libz.so', external: true, library: 'z' },
      { label: 'core', kind: 'static_library', aliases: ['p::core'], edges: [{ via: 'private' }] },
    ]);
  });

  it('refuses a graph that is cut off', async () => {
    await expect(readFiles({ dot: DOT.slice(0, -2) })).rejects.toThrow('truncated');
  });
});
