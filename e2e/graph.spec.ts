import { readFileSync } from 'node:fs';
import { drawn } from './canvas';
import { expect, test } from './fixtures';

const GRAPH = '/p/example-bazel/graph';

test('a group opens in place, Back closes it, and a double click focuses', async ({ page }) => {
  await page.goto(GRAPH);
  const before = await drawn(page, 'services/payments/');
  const { x, y } = before.boxes['services/payments/'];
  await page.mouse.move(x, y);
  await expect
    .poll(async () => (await drawn(page, 'services/payments/')).lit)
    .toBe(before.edges.filter((edge) => edge.includes('services/payments/')).length);

  await page.mouse.dblclick(x, y);
  const after = await drawn(page, '//services/payments:payments');
  for (const [name, { model }] of Object.entries(before.boxes))
    if (name !== 'services/payments/') expect(after.boxes[name].model).toEqual(model);
  await page.goBack();
  await drawn(page, 'services/payments/');
  await page.goForward();

  const target = (await drawn(page, '//services/payments:payments')).boxes['//services/payments:payments'];
  await page.mouse.dblclick(target.x, target.y);
  await expect(page).toHaveURL(/focus=/);
  expect((await drawn(page, '//services/payments:payments_image')).boxes).not.toHaveProperty(['//deploy:release']);
  await page.getByRole('button', { name: 'More levels of dependents' }).click();
  await drawn(page, '//deploy:release');
});

test('dragging pans without selecting, the wheel zooms about the pointer, and 0 fits again', async ({ page }) => {
  const place = async () => (await drawn(page, 'services/payments/')).boxes['services/payments/'];
  await page.goto(GRAPH);
  const start = await place();
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 60, start.y - 30, { steps: 3 });
  await page.mouse.up();
  await expect.poll(place).toEqual({ ...start, x: start.x + 60, y: start.y - 30 });
  await expect(page.getByRole('complementary')).toBeHidden();

  await page.mouse.wheel(0, -200);
  await expect.poll(place).toMatchObject({
    x: expect.closeTo(start.x + 60, 0),
    y: expect.closeTo(start.y - 30, 0),
    zoom: expect.closeTo(1.41, 1),
  });
  await page.keyboard.press('0');
  await expect.poll(place).toEqual(start);
});

test('two fingers zoom', async ({ page }) => {
  await page.goto(GRAPH);
  const { x, y } = (await drawn(page, 'services/payments/')).boxes['services/payments/'];
  const screen = await page.context().newCDPSession(page);
  const fingers = (reach) => [-reach, reach].map((offset, id) => ({ id, x: x + offset, y }));
  await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(40) });
  await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(80) });
  await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect
    .poll(async () => (await drawn(page, 'services/payments/')).boxes['services/payments/'])
    .toMatchObject({ x: expect.closeTo(x, 0), zoom: expect.closeTo(2, 1) });
});

test('a view of hundreds of boxes gives names to those that are near enough to read', async ({ page, request }) => {
  const edges = Array.from({ length: 900 }, (_, at) => `n${at + 1} -> n${at >> 1}`);
  await request.post('/api/v1/projects/large-view/imports?filename=graph.dot', {
    data: `digraph { ${edges.join(';')} }`,
  });
  await page.goto('/p/large-view/graph?nodes=1000');
  const picture = page.getByRole('application');
  await expect(picture).toHaveAttribute('aria-busy', 'false');
  await expect(picture.locator('[data-box]')).toHaveCount(0);
  await picture.press('ArrowRight');
  expect((await drawn(page, 'n0')).edges.sort()).toEqual(['n1 -> n0', 'n2 -> n0']);
  for (let step = 0; step < 6; step++) await picture.press('+');
  await expect.poll(() => picture.locator('[data-box]').count()).toBeGreaterThan(20);
  expect(await picture.locator('[data-box]').count()).toBeLessThan(300);
});

test('"Why?" draws the paths, and an edge tells what is behind it', async ({ page }) => {
  await page.goto('/p/example-yocto/graph?focus=pixel%2B%2B');
  await page.getByRole('button', { name: 'Why?' }).click();
  await page.getByRole('dialog').getByRole('combobox').fill('squeeze');
  await page.getByRole('option', { name: /^squeeze recipe/ }).click();
  await expect(page.getByRole('button', { name: 'Clear to squeeze' })).toBeVisible();
  await expect.poll(async () => (await drawn(page, 'squeeze')).edges).toEqual(['pixel++ -> squeeze']);
  const { boxes } = await drawn(page, 'squeeze');
  await page.mouse.click((boxes['pixel++'].x + boxes.squeeze.x) / 2, boxes.squeeze.y);
  await expect(page.getByRole('complementary')).toContainText('squeeze:do_populate_sysroot');
});

test('the keyboard and the list twin do what the pointer does', async ({ page }) => {
  await page.goto(`${GRAPH}?focus=//libraries/http:http`);
  await drawn(page, '//libraries/http:http');
  await page.getByRole('application').focus();
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('complementary').getByRole('heading')).toHaveText('//libraries/http:http');
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('complementary').getByRole('heading')).toHaveText('//services/gateway:routes');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'List' }).click();
  await page.getByRole('button', { name: 'Focus on //services/gateway:gateway', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Clear focus //services/gateway:gateway' })).toBeVisible();
});

test('filters and colours are counted, explained and kept in the URL', async ({ page }) => {
  await page.goto(GRAPH);
  await page.getByRole('button', { name: 'Filter' }).click();
  await page.getByRole('button', { name: 'Owner: any' }).click();
  await page.getByRole('option', { name: '@acme/payments' }).click();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await page.getByRole('combobox', { name: 'Colour' }).selectOption('kind');
  await expect(page).toHaveURL(/colour=kind/);
  await page.reload();
  await expect(page.getByRole('group', { name: 'Legend and counts' })).toContainText(
    /go_binary.*4 targets.*46 filtered out/,
  );
});

test('the view exports in four formats', async ({ page }) => {
  await page.goto(GRAPH);
  await drawn(page, 'services/payments/');
  await page.getByRole('button', { name: 'Export' }).click();
  for (const [format, content] of Object.entries({
    PNG: /^.PNG/,
    SVG: /^<svg[^]*payments/,
    DOT: /^digraph[^]*payments/,
    Mermaid: /^flowchart[^]*payments/,
  })) {
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: format }).click();
    expect(readFileSync(await (await download).path(), 'latin1')).toMatch(content);
  }
});

test('two snapshots are compared on one layout, and a target tells when it came', async ({ page }) => {
  await page.goto('/p/example-bazel/compare?base=95e2b3e5');
  expect((await drawn(page, '//services/legacy:cron')).edges).toContain(
    '//services/search:search_lib -> //libraries/cache:cache',
  );
  await page
    .getByRole('table', { name: 'Changes' })
    .getByRole('link', { name: '//libraries/cache:cache', exact: true })
    .click();
  await page.getByRole('button', { name: 'History' }).click();
  await expect(page.getByRole('table', { name: 'History' }).getByRole('row').last()).toContainText(/added.*3c71d0a4/);
});

test('pasted paths give the tests to run and the owners to tell, and survive a reload', async ({ page }) => {
  await page.goto('/p/example-bazel/impact');
  await page.getByRole('textbox', { name: 'Changed paths' }).fill('libraries/tls/openssl.cc\nnotes.txt');
  await page.getByRole('button', { name: /^Tests to run/ }).click();
  await expect(page).toHaveURL(/tab=tests/);
  await page.reload();
  await expect(page.getByRole('row', { name: /gateway_test/ })).toContainText('libraries/tls/openssl.cc');
  await expect(page.getByRole('heading', { name: '1 path that no target has' })).toBeVisible();
  await expect(page.getByRole('link', { name: '@acme/security' })).toBeVisible();
});
