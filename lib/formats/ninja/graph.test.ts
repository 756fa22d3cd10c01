import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const GRAPH = `digraph ninja {
rankdir="LR"
"0x1" [label="all"]
"0x2" -> "0x1" [label=" phony"]
"0x2" [label="a.o"]
"0xa" [label="C_COMPILER__app_Debug", shape=ellipse]
"0xa" -> "0x2"
"0x3" -> "0xa" [arrowhead=none]
"0x4" -> "0xa" [arrowhead=none style=dotted]
"0x3" [label="say "hi".c"]
"0x4" [label="gen.h"]
"0xb" [label="CUSTOM_COMMAND", shape=ellipse]
"0xb" -> "0x4"
"0xb" -> "0x5"
"0xb" -> "0x6"
"0x5" [label="/b/gen.h"]
}
`;
const DEPS = 'a.o: #deps 2, deps mtime 17 (STALE)\n    /usr/include/stdio.h\n    gen.h\n\n';

describe('Ninja graph', () => {
  it('turns arrows round, and leaves out statements and unnamed outputs', async () => {
    const { labels, edges, target, paths } = await readFiles({ 'graph.dot': GRAPH });
    expect(labels).toEqual(['/b/gen.h', 'a.o', 'all', 'gen.h']);
    expect(edges).toEqual(['a.o -> gen.h', 'all -> a.o']);
    expect(target('a.o')).toMatchObject({ kind: 'C_COMPILER', edges: [{ type: 'order' }] });
    expect(paths('a.o', 'source')).toEqual(['say "hi".c']);
    expect(paths('all', 'output')).toEqual([]);
  });

  it('adds headers, and makes an edge of one that is generated', async () => {
    const { target, paths, warnings } = await readFiles({ 'deps.txt': DEPS, 'graph.dot': GRAPH });
    expect(target('a.o')).toMatchObject({ kind: 'C_COMPILER', edges: [{ to: 'gen.h', type: 'build' }] });
    expect(paths('a.o', 'source')).toContain('/usr/include/stdio.h');
    expect(warnings).toEqual([expect.stringContaining('out of date')]);
  });

  it('knows a built file by its absolute name too', async () => {
    const deps = 'b.o: #deps 1, deps mtime 1 (VALID)\n    /b/a.o\n';
    expect((await readFiles({ graph: GRAPH, deps })).edges).toContain('b.o -> a.o');
  });

  it('refuses what is cut off or short of paths', async () => {
    await expect(readFiles({ graph: GRAPH.slice(0, -3) })).rejects.toThrow('truncated');
    await expect(readFiles({ deps: DEPS.slice(0, -11) })).rejects.toThrow('truncated');
    await expect(readFiles({ deps: DEPS.replace('#deps 2', '#deps 3') })).rejects.toThrow('lacks 1 path');
  });
});
