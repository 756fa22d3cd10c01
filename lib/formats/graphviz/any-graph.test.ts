import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

describe('any DOT graph', () => {
  it('names nodes by their captions, and keeps twins apart', async () => {
    const { edges, target } = await readFiles({
      graph: String.raw`/* made by hand */ // for a test
strict digraph {
  n1 -> {n2 n3} [label=uses]; __proto__ -> n1 [dir=back]
  n1 [label="web\nserver"]; n2 [label=<<b>db</b>>]; n3 [label=db]
}`,
    });
    expect(edges).toEqual(['web server -> __proto__', 'web server -> db (n2)', 'web server -> db (n3)']);
    expect(target('web server').edges[1]!.via).toBe('uses');
  });

  it('allows chatter first only in a file named as DOT', async () => {
    const text = 'print("""\ndigraph { a -> b }\n""")\n';
    expect((await readFiles({ 'x/draw.py': text, 'x/out.dot': text })).skipped.names).toEqual(['x/draw.py']);
  });

  it('refuses a cut or malformed graph', async () => {
    await expect(readFiles({ graph: 'digraph { a -> b' })).rejects.toThrow('truncated');
    await expect(readFiles({ graph: 'digraph { a -> ; }' })).rejects.toThrow('does not allow');
  });
});
