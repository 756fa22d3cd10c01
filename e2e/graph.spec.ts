import { readFileSync } from 'node:fs';
import { checkMap } from '../scripts/check-map.js';
import { readCanvas } from '../scripts/read-canvas.js';
import { drawn } from './canvas';
import { expect, test } from './fixtures';

const GRAPH = '/p/example-bazel/graph';
const PAYMENTS = 'services/payments/';

const near = ({ x, y }) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });

async function importRecords(request, project, records) {
  const all = [{ record: 'buildatlas', version: 1 }, { record: 'graph', system: 'own' }, ...records, { record: 'end' }];
  const data = all.map((record) => JSON.stringify(record)).join('\n');
  await expect(await request.post(`/api/v1/projects/${project}/imports?filename=graph.jsonl`, { data })).toBeOK();
}

const target = (folder, name) => ({ record: 'target', label: `${folder}:${name}`, kind: 'library', folder });
const range = (length) => Array.from({ length }, (_, at) => at);

for (const project of ['example-bazel', 'example-pants', 'example-yocto']) {
  test(`the map of ${project} accounts for every dependency, and its labels can be read`, async ({ page, baseURL }) => {
    const { faults, dependencyCount } = await checkMap(page, baseURL, project);
    expect(faults).toEqual([]);
    expect(dependencyCount).toBeGreaterThan(5);
  });
}

test('a group opens into a frame, Back closes it, and a double click focuses', async ({ page }) => {
  await page.goto(GRAPH);
  const before = await drawn(page, PAYMENTS);
  const { x, y } = before.boxes[PAYMENTS];
  await page.mouse.move(x, y);
  await expect
    .poll(async () => (await drawn(page, PAYMENTS)).lit)
    .toEqual(expect.arrayContaining([`${PAYMENTS} -> libraries/db/`]));

  await page.mouse.dblclick(x, y);
  const after = await drawn(page, '//services/payments:payments');
  const frame = after.frames.find(({ id }) => id === after.boxes['//services/payments:payments'].frame);
  const inFrame = Object.values(after.boxes).filter(
    (box) => box.x > frame.x1 && box.x < frame.x2 && box.y > frame.y1 && box.y < frame.y2,
  );
  expect(inFrame.length).toBeGreaterThan(1);
  for (const { name } of inFrame) expect(name).toContain('services/payments');
  await page.goBack();
  await drawn(page, PAYMENTS);
  await page.goForward();

  const box = (await drawn(page, '//services/payments:payments')).boxes['//services/payments:payments'];
  await page.mouse.dblclick(box.x, box.y);
  await expect(page).toHaveURL(/focus=/);
  await expect
    .poll(async () => (await drawn(page, '//services/payments:payments')).boxes['//services/payments:payments'].type)
    .toBe('subject');
  expect((await drawn(page, '//services/payments:payments_image')).boxes).not.toHaveProperty(['//deploy:release']);
  await page.getByRole('button', { name: 'More levels of dependents' }).click();
  await drawn(page, '//deploy:release');
});

test('dragging moves a box or the map, the wheel zooms about the pointer, and 0 fits again', async ({ page }) => {
  const place = async (name = PAYMENTS) => (await drawn(page, name)).boxes[name];
  const drag = async ({ x, y }) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 60, y + 30, { steps: 3 });
    await page.mouse.up();
  };
  await page.goto(GRAPH);
  const { boxes, bounds, zoom } = await drawn(page, PAYMENTS);
  const start = boxes[PAYMENTS];
  const moved = { x: start.x + 60, y: start.y + 30 };
  await drag({ x: bounds.x1 + 4, y: bounds.y1 + 4 });
  await expect.poll(place).toMatchObject(near(moved));

  await page.mouse.move(moved.x, moved.y);
  // Cytoscape takes a wheel that follows a scroll or a press closely for a part of that.
  await expect
    .poll(async () => {
      await page.mouse.wheel(0, -200);
      return (await readCanvas(page)).zoom;
    })
    .toBeGreaterThan(zoom);
  expect(Math.hypot((await place()).x - moved.x, (await place()).y - moved.y)).toBeLessThan(2);
  await page.keyboard.press('0');
  await expect.poll(place).toMatchObject(near(start));

  await drag(start);
  await expect.poll(place).toMatchObject(near(moved));
  expect(await place('libraries/db/')).toMatchObject(near(boxes['libraries/db/']));
  await expect(page.getByRole('complementary')).toBeHidden();
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('two fingers zoom', async ({ page }) => {
    await page.goto(GRAPH);
    const { bounds, zoom } = await drawn(page, PAYMENTS);
    const screen = await page.context().newCDPSession(page);
    const fingers = (reach) =>
      [-reach, reach].map((offset, id) => ({ id, x: (bounds.x1 + bounds.x2) / 2 + offset, y: bounds.y1 + 4 }));
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(40) });
    for (const reach of [50, 65, 80])
      await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(reach) });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(async () => (await readCanvas(page)).zoom).toBeGreaterThan(1.5 * zoom);
  });
});

test('among hundreds of targets, the far view names folders, and zooming in shows targets', async ({
  page,
  request,
  project,
}) => {
  const targets = range(900).map((at) => target(`part${at % 12}`, `t${at}`));
  const edges = targets.slice(1).map(({ label }, at) => ({ record: 'edge', from: label, to: targets[at >> 1].label }));
  await importRecords(request, project, [...targets, ...edges]);
  await page.goto(`/p/${project}/graph?nodes=1000&view=graph`);
  const far = await drawn(page, 'part3/');
  expect(Object.keys(far.boxes).sort()).toEqual(
    range(12)
      .map((at) => `part${at}/`)
      .sort(),
  );

  await page.mouse.dblclick(far.boxes['part3/'].x, far.boxes['part3/'].y);
  const close = await drawn(page, 'part3:t3');
  expect(Object.keys(close.boxes).length).toBeLessThan(600);
});

test('where all needs all, a matrix opens, and a cell lists its edges', async ({ page, request, project }) => {
  const folders = range(20).map((at) => `part${at}`);
  const targets = folders.flatMap((folder) => range(6).map((at) => target(folder, `t${at}`)));
  const edges = folders.flatMap((from) =>
    folders.flatMap((to) => (from === to ? [] : { record: 'edge', from: `${from}:t0`, to: `${to}:t1` })),
  );
  await importRecords(request, project, [...targets, ...edges]);
  await page.goto(`/p/${project}/graph`);
  await expect(page.getByRole('group', { name: 'Legend and counts' })).toContainText(
    /380 dependencies between boxes.*190 above the diagonal/,
  );
  await page.getByTitle('part3/ → part7/: 1 edge').click();
  await expect(page.getByRole('complementary')).toContainText(/part3:t0.*part7:t1/);
  await page.getByRole('button', { name: 'Open part3/' }).click();
  await expect(page.getByRole('button', { name: 'Focus on part3:t0' })).toBeVisible();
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
    /4 targets.*46 filtered out.*go_binary/,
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
  expect((await drawn(page, 'services/legacy/')).edges).toContain('//services/search:search_lib -> libraries/cache/');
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
