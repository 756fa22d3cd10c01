import { readFileSync } from 'node:fs';
import { drawn } from './canvas';
import { examplePath, expect, test } from './fixtures';

async function choose(page, project: string, files) {
  await page.goto('/import');
  await page.getByLabel('Project', { exact: true }).fill(project);
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose files' }).click();
  await (await chooser).setFiles(files);
}

test('uploaded files answer the three questions, by clicking', async ({ page, project }) => {
  await choose(
    page,
    project,
    ['query.xml', 'CODEOWNERS', 'bep-compile-failure.json.gz'].map((name) => examplePath(`bazel/${name}`)),
  );
  await expect(page.getByText('Bazel: Build events (JSON)')).toBeVisible();
  await page.getByRole('link', { name: `Open ${project}` }).click();

  await test.step('who depends on this library?', async () => {
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByRole('combobox').fill('shared');
    await page.getByRole('option', { name: '//libraries/shared:shared', exact: true }).click();
    await expect(page.getByRole('button', { name: 'Dependents 26' })).toBeVisible();
    expect((await drawn(page, '//libraries/shared:shared')).edges).toContain(
      '//libraries/db:db -> //libraries/shared:shared',
    );
    await page.getByRole('button', { name: /^services\/payments:/ }).click();
    await expect(page.getByRole('table', { name: 'Dependents' }).getByRole('row')).toHaveCount(5);
    await expect(page.getByRole('table', { name: 'Dependents' })).toContainText('@acme/payments');
  });

  await test.step('what produced this file?', async () => {
    await page.getByRole('link', { name: 'Files', exact: true }).click();
    await page.getByRole('searchbox', { name: /^A path/ }).fill('build_info');
    await page
      .getByRole('list', { name: 'Where it came from' })
      .getByRole('link', { name: '//libraries/shared:gen_version' })
      .click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText('//libraries/shared:gen_version');
  });

  await test.step('what happened in our builds?', async () => {
    await page.getByRole('link', { name: 'Builds', exact: true }).click();
    await page.getByRole('link', { name: 'bazel build //...' }).click();
    await expect(page.getByRole('heading', { name: '//libraries/http:http' })).toBeVisible();
    await expect(page.getByRole('log')).toContainText("'undefined_port' was not declared");
  });
});

test('a cut-off file is refused in words, and a dropped one then goes in', async ({ page, project }) => {
  const peek = readFileSync(examplePath('pants/peek.json'), 'utf8');
  await choose(page, project, { name: 'peek.json', mimeType: 'text/plain', buffer: Buffer.from(peek.slice(0, 3000)) });
  await expect(page.getByText(/peek\.json, line \d+: the file is truncated.*pants peek ::/)).toBeVisible();

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'peek.json'));
    return transfer;
  }, peek);
  await page.getByRole('group', { name: 'Drop zone' }).dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('link', { name: `Open ${project}` })).toBeVisible();
});

test('an example is one click away, and a library gathers its versions', async ({ page }) => {
  await page.goto('/import');
  await page.getByRole('button', { name: /^Pants example/ }).click();
  await expect(page.getByRole('heading', { name: 'example-pants' })).toBeVisible();
  await page.keyboard.press('/');
  await page.keyboard.type('pydantic');
  await expect(page.getByRole('option', { name: 'pydantic', exact: true })).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('table', { name: 'Versions and variants' }).getByRole('link')).toHaveText([
    '3rdparty/python#pydantic',
    '3rdparty/python:legacy#pydantic',
    'pydantic@2.10.4',
    'pydantic@1.10.19',
  ]);
  await page
    .getByRole('link', { name: /steps: why/ })
    .first()
    .click();
  await expect(page.getByRole('button', { name: 'Clear library pydantic' })).toBeVisible();
});

test('a new server asks for files, and then opens on its projects', async ({ page, serve }) => {
  const { url } = await serve();
  await page.goto(url);
  await page.getByRole('button', { name: /^Bazel example/ }).click();
  await expect(page.getByRole('heading', { name: 'example-bazel' })).toBeVisible();
  await page.goto(url);
  await expect(page.getByRole('list', { name: 'Projects' }).getByRole('listitem')).toHaveText([
    /example-bazel.*50 targets/,
  ]);
  const { icons } = await (await page.request.get(`${url}/manifest.webmanifest`)).json();
  for (const { src, type } of icons) expect((await page.request.get(url + src)).headers()['content-type']).toBe(type);
});
