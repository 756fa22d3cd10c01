import { beforeAll, expect, test } from 'vitest';
import { readYoctoRules } from '@/lib/formats/yocto/required-files';
import { ImpactProject, scanned } from '@/lib/testing/impact';

const RECIPES = {
  busybox: 'poky/meta/recipes-core/busybox/busybox_1.36.bb',
  'linux-yocto': 'poky/meta/recipes-kernel/linux/linux-yocto_6.6.bb',
  gauge: 'meta-tern/recipes-app/gauge/gauge_1.4.bb',
  'gauge-native': 'meta-tern/recipes-app/gauge/gauge_1.4.bb',
  dial: 'meta-tern/recipes-app/dial/dial.bb',
};
const nodes = Object.entries(RECIPES).map(
  ([name, file]) => `"${name}.do_compile" [label="${name} do_compile\\n:1.0-r0\\n/srv/${file}"]`,
);
const GRAPH = { 'task-depends.dot': `digraph depends {\n${nodes.join('\n')}\n}\n` };

let project: ImpactProject;
beforeAll(async () => (project = await ImpactProject.of(GRAPH)));

const ROOTS = ['', 'meta-tern/', 'sources/meta-tern/'];

test.each([
  ['recipes-app/gauge/gauge_1.4.bb', ['gauge', 'gauge-native']],
  ['recipes-app/gauge/gauge_2.0.bb', ['gauge', 'gauge-native']],
  ['recipes-app/gauge/files/dial.conf', ['gauge', 'gauge-native']],
  ['recipes-bsp/shell/busybox_%.bbappend', ['busybox']],
  ['recipes-bsp/shell/busybox/tern.cfg', ['busybox']],
  ['recipes-kernel/linux/linux-%.bbappend', ['linux-yocto']],
  ['recipes-app/bustle/bustle_%.bbappend', []],
])('%s affects %j, wherever the layer is in the repository', async (path, labels) => {
  for (const root of ROOTS) expect(await project.affectedBy(root + path)).toEqual(labels);
});

test.each([
  'classes/sign.bbclass',
  'conf/machine/evk.conf',
  'conf/distro/include/tern.inc',
  'recipes-bsp/other/files/a.patch',
])('%s affects everything', async (path) => {
  const paths = ROOTS.map((root) => root + path);
  expect((await project.impact({ paths })).global).toEqual(paths);
});

test('a layer that is a submodule affects everything, and a README nothing', async () => {
  expect(await project.impact({ paths: ['sources/poky', 'README.md'] })).toMatchObject({
    global: ['sources/poky'],
    unmatched: ['README.md'],
  });
});

test('with a checkout, a patch follows the append beside it, and a required file those that require it', async () => {
  const checkout = await ImpactProject.of({
    ...GRAPH,
    ...scanned('yocto', readYoctoRules, {
      'recipes-bsp/shell/busybox_%.bbappend': 'require ${BPN}-tern.inc',
      'recipes-bsp/shell/busybox-tern.inc': 'include recipes-app/gauge/shared.inc',
      'recipes-bsp/shell/files/a.patch': '',
      'recipes-app/gauge/shared.inc': '',
      'recipes-app/gauge/gauge_1.4.bb': '',
      'recipes-app/dial/dial.bb': 'require ../gauge/gauge_1.4.bb',
      'recipes-app/unused/unused.bb': '',
      'recipes-app/unused/files/a.patch': '',
    }),
  });
  expect(await checkout.affectedBy('recipes-bsp/shell/files/a.patch')).toEqual(['busybox']);
  expect(await checkout.affectedBy('recipes-app/gauge/gauge_1.4.bb')).toEqual(['dial', 'gauge', 'gauge-native']);
  expect(await checkout.affectedBy('recipes-app/gauge/shared.inc')).toContain('busybox');
  expect(await checkout.affectedBy('recipes-app/unused/files/a.patch')).toEqual([]);
});
