import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './fixtures';

async function screens(request) {
  await request.post('/api/v1/examples/pants');
  const builds = await (await request.get('/api/v1/projects/example-bazel/builds?outcome=failure')).json();
  const bazel = '/p/example-bazel';
  const yocto = '/p/example-yocto';
  const build = `builds/${builds.items[0].id}`;
  const pages = [
    '',
    'graph?focus=//libraries/db:db&select=t://libraries/db:db',
    'graph?view=list',
    'target?label=//libraries/shared:shared',
    'libraries',
    'library?name=fastjson',
  ];
  const more = [
    'owners',
    'owners?tab=matrix',
    'owner?name=@acme/platform&tab=dependents',
    'builds',
    'builds?tab=grid',
    build,
    `${build}?tab=timeline`,
    `${build}?tab=reran`,
    'hotspots?from=//services/gateway:routes&to=//libraries/http:http',
    'compare',
    'impact#paths=libraries/db/db.go',
    'rules',
    'imports',
  ];
  return [
    '/',
    '/sign-in',
    '/libraries?q=pydantic',
    '/advisories',
    '/p/example-pants/advisory?id=EXAMPLE-2099-0001',
    ...[...pages, ...more].map((page) => `${bazel}/${page}`),
    ...['files', 'files?path=/bin/ls', 'image'].map((page) => `${yocto}/${page}`),
  ];
}

for (const [colorScheme, width] of [
  ['light', 1600],
  ['dark', 390],
] as const) {
  test(`every screen loads, fits and passes axe in ${colorScheme} at ${width} px`, async ({ page, request }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    for (const path of await screens(request)) {
      await page.goto(path, { waitUntil: 'networkidle' });
      await expect(page.getByRole('main').getByRole('alert'), path).toHaveCount(0);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(width);
      // The other mode opens a window for each analysis, for the sake of frames, which no page has.
      const serious = (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations.filter(
        ({ impact }) => impact === 'serious' || impact === 'critical',
      );
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].any[0]?.message ?? ''}`),
          path,
        )
        .toEqual([]);
    }
  });
}

test('a mistyped label offers the right one, and an unknown project a way out', async ({ page }) => {
  await page.goto('/p/example-bazel/target?label=//libraries/shard:shard');
  await page.getByRole('link', { name: '//libraries/shared:shared', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('//libraries/shared:shared');
  await page.goto('/p/nonesuch/builds');
  await expect(page.getByRole('link', { name: 'See all projects' })).toBeVisible();
});
