import { npmLock, trivyReport } from '../lib/testing/advisories';
import { expect, test } from './fixtures';

test("from an advisory's id on the home page to two projects, a team, and the dependency to update", async ({
  page,
  cli,
  folder,
  project,
}) => {
  const id = `EXAMPLE-${project}`;
  const knot = `knot-${project}`;
  const report = trivyReport({ [id]: [`${knot}@1.0.0`, { FixedVersion: '1.0.2' }] });
  for (const [name, workspaces] of [
    ['shop', { checkout: ['rope@3.0.0'] }],
    ['blog', { site: [`dev:${knot}@1.0.0`] }],
  ]) {
    const lock = npmLock(workspaces, { 'rope@3.0.0': [`${knot}@1.0.0`] });
    folder.write({ 'package-lock.json': lock, 'trivy.json': report, CODEOWNERS: '/checkout/ @payments\n' });
    expect(
      cli(['import', 'package-lock.json', 'trivy.json', 'CODEOWNERS', '--project', `${project}-${name}`]).status,
    ).toBe(0);
  }

  await page.goto('/');
  await page.getByRole('button', { name: /Search/ }).click();
  await page.getByRole('combobox').fill(id);
  await expect(page.getByRole('option', { name: id })).toContainText('in 2 projects', { timeout: 30_000 });
  await page.getByRole('option', { name: id }).click();
  const rows = page.getByRole('table', { name: 'Advisories of all projects' }).getByRole('row');
  await expect(rows.filter({ hasText: `${project}-blog` })).toContainText('dev only');
  await rows.getByRole('link', { name: `${project}-shop` }).click();
  await expect(page.getByRole('table', { name: 'What to update' })).toContainText(
    /rope@3\.0\.0.*1\.0\.2 or later.*checkout\/package\.json/,
  );
  await page.getByRole('table', { name: 'What to update' }).getByRole('link', { name: '@payments' }).click();
  await page.getByRole('button', { name: 'Advisories 1' }).click();
  await expect(page.getByRole('table', { name: 'Advisories' })).toContainText('rope@3.0.0');

  await page.goto(`/libraries?q=${knot}`);
  await expect(page.getByRole('table')).toContainText(/blog.*directly.*shop.*indirectly/);
  await page.getByRole('textbox', { name: 'Range of versions' }).fill('>1.0.0');
  await expect(page.getByText(/^No match in \d+ projects/)).toBeVisible();
  expect(cli(['libraries', knot, '--all-projects', '--range', '<2']).lines).toEqual([
    `${project}-blog\t${knot}\tnpm\t1.0.0\tdirect`,
    `${project}-shop\t${knot}\tnpm\t1.0.0\tindirect`,
  ]);
});

test('with no report, the page and the command say that flaws are not known; then check fails on new ones only', async ({
  page,
  cli,
  folder,
  project,
}) => {
  const send = (commit, needs, flaws) => {
    folder.write({ 'package-lock.json': npmLock({ web: needs }), 'trivy.json': trivyReport(flaws ?? {}) });
    cli(['import', 'package-lock.json', ...(flaws ? ['trivy.json'] : []), '--commit', commit, '--branch', 'main']);
  };
  send('aaaa', ['knot@1.0.0']);
  expect(cli(['advisories'])).toMatchObject({ status: 1, stderr: expect.stringContaining('flaws are not known') });
  await page.goto(`/p/${project}/advisories`);
  await expect(page.getByText('flaws are not known')).toBeVisible();

  send('bbbb', ['knot@1.0.0'], { 'CVE-1': 'knot@1.0.0' });
  expect([cli(['check']).status, cli(['check', '--base', 'aaaa']).status]).toEqual([1, 0]);
  send('cccc', ['knot@1.0.0', 'wax@1.0.0'], { 'CVE-1': 'knot@1.0.0', 'CVE-2': 'wax@1.0.0' });
  expect(cli(['check', '--base', 'bbbb'])).toMatchObject({
    status: 1,
    lines: ['error: vulnerable-library: wax@1.0.0 has CVE-2 (high)'],
  });
  await page.goto(`/p/${project}/compare`);
  await expect(page.getByRole('table', { name: 'Changed advisories' }).getByRole('row')).toHaveText([
    /Change/,
    /new.*CVE-2/,
  ]);
});
