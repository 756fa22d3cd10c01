import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';
import { placeOfRecipeFile } from './recipes';

const dot = (...lines: string[]) => `digraph depends {\n${lines.join('\n')}\n}\n`;
const node = (id: string, ...label: string[]) => `"${id}" [label="${label.join('\\n')}"]`;
const FILE = '/src/meta-shop/recipes-core/till/till_1.0.bb';

describe('the task graph', () => {
  it('gives recipes and tasks, placed by layer', async () => {
    const { target, formats } = await readFiles({ graph: example('yocto/before/task-depends.dot.gz') });
    expect(formats).toEqual(['yocto-task-graph']);
    expect(target('pixel++')).toMatchObject({ kind: 'recipe', version: '1:2.0-r0', origin: 'meta-kiosk' });
    expect(target('kiosk-ui:do_compile')).toMatchObject({ kind: 'task', parent: 'kiosk-ui' });
    expect(target('kiosk-ui').edges).toContainEqual({ to: 'pixel++', type: 'build', via: 'DEPENDS' });
    expect(target('kiosk-image').library).toBeUndefined();
  });

  it('splits at the last dot, keeps configurations apart and makes nodes from edges', async () => {
    const { labels, edges, target } = await readFiles({
      graph: dot(
        node('mc:rescue:glib-2.0.do_build', 'mc:rescue:glib-2.0 do_build', ':2.1-r0', `mc:rescue:${FILE}`),
        '"mc:rescue:glib-2.0.do_build" -> "mc:rescue:glib-2.0.do_fetch"',
        '"mc:rescue:glib-2.0.do_build" -> "libsdl2-image.do_fetch"',
      ),
    });
    expect(labels).toHaveLength(5);
    expect(edges.filter((edge) => !edge.includes(':do_'))).toEqual(['mc:rescue:glib-2.0 -> libsdl2-image']);
    expect(target('mc:rescue:glib-2.0')).toMatchObject({ version: '2.1-r0', library: 'glib-2.0', origin: 'meta-shop' });
    expect(target('libsdl2-image').library).toBe('libsdl2-image');
  });

  it('refuses a cut file, and a node that is not a task', async () => {
    const whole = example('yocto/before/task-depends.dot.gz');
    await expect(readFiles({ graph: whole.subarray(0, 9000) })).rejects.toMatchObject({ code: 'truncated_input' });
    await expect(readFiles({ graph: dot('"a.do_x" -> "b"') })).rejects.toThrow('RECIPE.TASK');
  });

  it.each([
    ['virtual:native:/a/poky/meta/recipes-core/zlib/zlib_1.bb', 'meta/recipes-core/zlib/zlib_1.bb'],
    ['/a/bsp/dynamic-layers/qt/recipes-qt/qt/qt.bb', 'bsp/dynamic-layers/qt/recipes-qt/qt/qt.bb'],
    ['/a/meta-shop/apps/till/till.bb', 'meta-shop/apps/till/till.bb'],
  ])('keeps of %s only what is the same on every machine', (file, definedIn) => {
    expect(placeOfRecipeFile(file).definedIn).toBe(definedIn);
  });
});

describe('the coarser files of bitbake -g', () => {
  const pnDepends = dot(
    node('till', 'till :1.0-r0', FILE),
    node('zlib', 'zlib 1:1.3-r0', FILE),
    node('fonts', 'fonts :2-r0', FILE),
    '"till" -> "zlib" [style=solid]',
    '"till" -> "virtual/libc" [style=solid]',
    '"till" -> "fonts" [style=dashed]',
    '"till" -> "till" [style=dashed]',
    '"till" -> "till-dev" [style=dashed]',
  );

  it('takes only labelled nodes of pn-depends.dot for recipes', async () => {
    const { labels, target, warnings } = await readFiles({ graph: pnDepends });
    expect(labels).toEqual(['fonts', 'till', 'zlib']);
    expect(target('till').edges.map(({ to, type }) => `${to} ${type}`)).toEqual(['fonts runtime', 'zlib build']);
    expect(warnings.join()).toContain('task-depends.dot');
  });

  it('reads recipe-depends.dot, with its cycles', async () => {
    const graph = dot(node('a', 'a', ':1-r0', FILE), '"a" -> "b"', node('b', 'b', '2:1-r0', FILE), '"b" -> "a"');
    const { edges, target } = await readFiles({ graph });
    expect(edges).toEqual(['a -> b', 'b -> a']);
    expect(target('b').version).toBe('2:1-r0');
  });

  it('gives the packages of package-depends.dot', async () => {
    const { target, labels } = await readFiles({
      graph: dot(
        node('till', 'till :1.0-r0', FILE),
        node('till-help', 'till-help(till) :1.0-r0', FILE),
        node('m4-native', 'm4-native :1-r0', FILE),
        '"till" -> "m4-native" [style=solid]',
        '"till" -> "till-help" [style=dotted]',
      ),
    });
    expect(target('pkg:till').edges).toEqual([{ to: 'pkg:till-help', type: 'recommends' }]);
    expect(target('pkg:till-help').parent).toBe('till');
    expect(labels).not.toContain('pkg:m4-native');
  });

  it('reads pn-buildlist alone, and lets the task graph decide when it came too', async () => {
    const list = { 'pn-buildlist': 'till\nother\n' };
    expect((await readFiles(list)).labels).toEqual(['other', 'till']);
    const all = await readFiles({ ...list, pnDepends, tasks: dot('"till.do_build" -> "till.do_fetch"') });
    expect(all.labels).toEqual(['till', 'till:do_build', 'till:do_fetch']);
    expect(all.warnings).toEqual([]);
  });
});
