import { expect, test } from './fixtures';

/** Data shows only once the page's scripts run, and so listen for keys. */
async function openOverview(page) {
  await page.goto('/p/example-bazel');
  await expect(page.getByText('fastjson')).toBeVisible();
}

test('search opens on a key, takes what is typed, and closes again', async ({ page }) => {
  await openOverview(page);
  await page.keyboard.press('/');
  await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.keyboard.press('Control+k');
  await page.keyboard.type('db:db');
  await expect(page.getByRole('option').first()).toContainText('//libraries/db:db');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('//libraries/db:db');
});

test('the first row of each new answer is the one that Enter opens', async ({ page }) => {
  await openOverview(page);
  await page.keyboard.press('/');
  for (const name of ['db', 'cache', 'shared']) {
    await page.getByRole('dialog').getByRole('combobox').fill(`${name}:${name}`);
    await expect(page.getByRole('option', { selected: true })).toHaveAccessibleName(`//libraries/${name}:${name}`);
  }
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('option').nth(1)).toHaveAttribute('aria-selected', 'true');
});

test('a picker that asks the server selects the first row of each new answer too', async ({ page }) => {
  await page.goto('/p/example-bazel/graph');
  await page.getByRole('button', { name: 'Focus on a target' }).click();
  for (const name of ['db', 'cache', 'shared']) {
    await page.getByRole('dialog').getByRole('combobox').fill(`${name}:${name}`);
    await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toContainText(`${name}:${name}`);
  }
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: /^Clear .*shared:shared/ })).toBeVisible();
});

test.describe('while the search is still being loaded', () => {
  let release;
  test.beforeEach(async ({ page }) => {
    const released = new Promise((resolve) => (release = resolve));
    await page.route('**/_next/static/**/*.js', async (route) => {
      const response = await route.fetch();
      if ((await response.text()).includes('Search targets, libraries')) await released;
      await route.fulfill({ response });
    });
  });

  test('what is typed is not lost, and can be corrected or given up', async ({ page }) => {
    await openOverview(page);
    await page.keyboard.type('/wrong');
    await page.keyboard.press('Escape');
    await page.keyboard.type('///librariez');
    await page.keyboard.press('Backspace');
    await page.keyboard.type('s');
    await expect(page.getByRole('dialog')).toHaveCount(0);
    release();
    const input = page.getByRole('dialog').getByRole('combobox');
    await expect(input).toBeFocused();
    await page.keyboard.type('/db');
    await expect(input).toHaveValue('//libraries/db');
  });

  test('letters go to the search, not to the field that had the focus', async ({ page }) => {
    await page.goto('/p/example-bazel/libraries');
    await expect(page.getByText('fastjson').first()).toBeVisible();
    await page.getByRole('searchbox').focus();
    await page.keyboard.press('Control+k');
    await page.keyboard.type('db');
    await expect(page.getByRole('searchbox')).toHaveValue('');
    release();
    await expect(page.getByRole('dialog').getByRole('combobox')).toHaveValue('db');
  });

  test('a letter is typed once, even if the search takes the focus in mid-keystroke', async ({ page }) => {
    await openOverview(page);
    await page.keyboard.press('/');
    // The real dialog does this only when its script arrives just before a key, which cannot be timed.
    const field = await page.evaluateHandle(() => {
      const input = document.body.appendChild(document.createElement('input'));
      addEventListener('keydown', () => input.focus(), { once: true });
      return input;
    });
    await page.keyboard.type('d');
    expect(await field.inputValue()).toBe('');
    release();
    await expect(page.getByRole('dialog').getByRole('combobox')).toHaveValue('d');
  });
});
