import { drawn } from './canvas';
import { expect, test } from './fixtures';

test('from /bin/ls to its recipe, to why that is installed, to what changed in the image', async ({ page }) => {
  await page.goto('/p/example-yocto/files');
  await page.getByRole('searchbox').fill('/bin/ls');
  const chain = page.getByRole('list', { name: 'Where it came from' });
  await expect(chain).toContainText(/\/bin\/ls.*\/usr\/bin\/ls\.fullutils.*pkg:fullutils.*meta-kiosk/);
  await chain.getByRole('link', { name: 'fullutils', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('fullutils');
  await expect(page.getByText(/It is a package that \w+ asks for/)).toBeVisible();

  await page.getByRole('link', { name: 'What changed in the image' }).click();
  await expect(page.getByRole('row', { name: /^added pkg:root-certs/ })).toContainText(/pkg:kiosk-ui.*pkg:telemetry/);
  await page.getByRole('button', { name: /^Files \d/ }).click();
  await expect(page.getByRole('row', { name: /^changed \/usr\/bin\/ls / })).toContainText(
    '/usr/bin/toolbox → /usr/bin/ls.fullutils',
  );
});

test("from the history to a failure's cause, its log line, its suspects and its owner", async ({ page }) => {
  await page.goto('/p/example-bazel/builds');
  await page.getByRole('button', { name: 'Failed' }).click();
  await page
    .getByRole('row', { name: /bazel build.*\/\/libraries\/http:http/ })
    .getByRole('link', { name: 'bazel build //...' })
    .click();
  await expect(page.getByText('bazel build //libraries/http:http')).toBeVisible();
  await page.getByRole('link', { name: /^Log line/ }).click();
  await expect(page.getByRole('log').locator('[aria-current]')).toContainText(
    'Compiling libraries/http/http.cc failed',
  );
  await expect(page.getByRole('list', { name: 'Suspects' })).toContainText(
    /http\.cc.*Read the port from the configuration.*\/\/libraries\/shared:shared.*PORT_FROM_CONFIG/,
  );
  await page.getByRole('link', { name: '@acme/platform' }).click();
  await page.getByRole('button', { name: /^Failing/ }).click();
  await expect(page.getByRole('row', { name: /^failure \/\/libraries\/http:http/ })).toBeVisible();
});

test('from a team to who relies on it, and from a violation to its edge', async ({ page }) => {
  await page.goto('/p/example-bazel/owners');
  await page.getByRole('table', { name: 'Owners' }).getByRole('link', { name: '@acme/security' }).click();
  await page.getByRole('button', { name: /^Who relies on it/ }).click();
  await expect(page.getByRole('table', { name: 'Other owners' })).toContainText('@acme/platform');
  await expect(page.getByRole('table', { name: 'Edges between the two' })).toContainText(
    /\/\/libraries\/http:http.*\/\/libraries\/tls:tls/,
  );

  await page.getByRole('link', { name: 'Rules' }).click();
  await page.getByRole('button', { name: /^shared-through-libraries/ }).click();
  await page
    .getByRole('row', { name: /\/\/libraries\/cache:cache.*depends on/ })
    .getByRole('link', { name: 'Draw the edge' })
    .click();
  expect((await drawn(page, '//libraries/cache:cache')).edges).toEqual([
    '//libraries/cache:cache -> //libraries/shared:shared',
  ]);
  await expect(page.getByRole('complementary')).toContainText('build');
});

test('a long log goes to any line and is searched, and its text is never HTML', async ({
  page,
  project,
  folder,
  cli,
}) => {
  const lines = Array.from({ length: 500_000 }, (_, at) => `line ${at + 1}`);
  lines[449_999] = '\x1b[31m<img src=x onerror=alert(1)>\x1b[0m needle';
  folder.write({ 'long.log': lines.join('\n') });
  await page.goto(cli(['import', '--format', 'log', 'long.log', '--project', project]).lines.at(-1));
  await page.getByLabel('Go to line').fill('500000');
  await expect(page.getByText('line 500000', { exact: true })).toBeInViewport();
  await page.getByRole('searchbox').fill('NEEDLE');
  await page.getByRole('link', { name: '450000' }).click();
  await expect(page.getByRole('log').getByText('<img src=x onerror=alert(1)>')).toBeInViewport();
  await expect(page.getByRole('log').locator('img')).toHaveCount(0);
});
