import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, examplePath, test } from './fixtures';
import { load } from './servers';

/** With any route file that is ever added beside the API's. */
const PAGES = readdirSync(join(import.meta.dirname, '../app'), { recursive: true })
  .filter((file) => /(?:^|\/)(?:page|route)\.tsx?$/.test(file) && file !== 'api/[...path]/route.ts')
  .map((file) => `/${file.replace(/\/?\w+\.tsx?$/, '')}`);

async function statusOf(url: string, headers = {}) {
  const [response] = await once(get(url, { headers }), 'response');
  return response.resume().statusCode;
}

test('with no sign-in, other sites are refused by host and by origin', async ({ baseURL }) => {
  const api = `${baseURL}/api/v1/projects`;
  for (const url of [api, baseURL]) {
    expect(await statusOf(url, { host: 'localhost:1234', origin: 'http://localhost:1234' })).toBe(200);
    for (const headers of [{ host: 'evil.example' }, { origin: 'http://evil.example' }])
      expect(await statusOf(url, headers), JSON.stringify(headers)).toBe(403);
  }
  expect((await load({ url: baseURL }, 'forged', { origin: 'null' })).status).toBe(403);
});

test('answers and scripts are compressed for a caller behind a proxy', async ({ baseURL }) => {
  const script = /src="(\/_next\/static\/[^"]+)"/.exec(await (await fetch(baseURL)).text())[1];
  for (const path of ['/api/v1/formats', '/api/v1/projects/example-bazel/export', script]) {
    const plain = await fetch(baseURL + path);
    const packed = await fetch(baseURL + path, { headers: { 'x-forwarded-for': '192.0.2.1' } });
    expect([plain, packed].map(({ headers }) => headers.get('content-encoding'))).toEqual([null, 'gzip']);
    expect(await packed.text()).toBe(await plain.text());
  }
});

test('a page runs no script that was put into it', async ({ browser, baseURL }) => {
  const page = await browser.newPage();
  await page.goto(baseURL);
  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        document.body.insertAdjacentHTML('beforeend', '<img src="/none" onerror="window.ran = true">');
      }),
  );
  expect([refused, await page.evaluate(() => window.ran)]).toEqual(['script-src-attr', undefined]);
  await page.close();
});

test('a server for others needs a way in, and then lets each role see its own pages', async ({
  serve,
  cli,
  database,
  page,
}) => {
  const args = ['--host', '0.0.0.0'];
  await expect(serve({ args })).rejects.toMatchObject({
    exitCode: 1,
    message: expect.stringContaining('buildatlas token create'),
  });
  const env = { DATABASE_URL: database };
  const create = (...flags) => JSON.parse(cli(['token', 'create', '--json', ...flags], { env }).stdout);
  const tokens = {
    read: create('--project', 'kept'),
    upload: create('--project', 'kept', '--role', 'upload'),
    admin: create('--all-projects', '--role', 'admin'),
    stranger: create('--project', 'other', '--role', 'admin'),
  };
  const url = (await serve({ args })).url.replace('0.0.0.0', '127.0.0.1');

  await test.step('the command line', () => {
    const send = (token = '') =>
      cli(['import', examplePath('pants/peek.json'), '--url', url, '--project', 'kept', '--token', token]);
    expect(send().stderr).toContain('BUILDATLAS_TOKEN');
    expect(send(tokens.read.secret).stderr).toContain('needs the role "upload"');
    expect(send(tokens.upload.secret).status).toBe(0);
  });

  await test.step('every page, for every role', async () => {
    const everyone = ['nobody', ...Object.keys(tokens)];
    const admitted = (route) =>
      route.startsWith('/p/[project]')
        ? ['read', 'upload', 'admin']
        : {
            '/sign-in': everyone,
            ...Object.fromEntries(
              ['/', '/import', '/libraries', '/advisories'].map((page) => [page, everyone.slice(1)]),
            ),
          }[route];
    expect(PAGES).toContain('/p/[project]/graph');
    for (const route of PAGES) {
      const path = route.replace('[project]', 'kept').replace('[id]', 'r1');
      const statuses = await Promise.all(
        everyone.map((role) =>
          statusOf(url + path, tokens[role] && { authorization: `Bearer ${tokens[role].secret}` }),
        ),
      );
      expect(admitted(route), `${route} has no rule`).toBeDefined();
      expect(statuses, route).toEqual(everyone.map((role) => (admitted(route).includes(role) ? 200 : 303)));
    }
  });

  await test.step('a browser', async () => {
    const signIn = async (token) => {
      await page.getByLabel('Token').fill(token);
      await page.getByRole('button', { name: 'Sign in with the token' }).click();
    };
    await page.goto(`${url}/p/kept/imports`);
    await signIn('wrong');
    await expect(page.getByRole('main').getByRole('alert')).toContainText('not known');
    await signIn(tokens.read.secret);
    await expect(page.getByText('You may read this project, but not add to it.')).toBeVisible();
    await expect(page.getByRole('table', { name: 'Imports' })).toContainText('peek.json');
    await expect(page.getByRole('button', { name: /^Delete/ })).toHaveCount(0);
    await page.getByRole('button', { name: 'Account' }).click();
    await page.getByRole('button', { name: 'Sign out' }).click();
    await signIn(tokens.read.secret);
    await expect(page.getByRole('link', { name: 'kept' })).toBeVisible();
    expect(cli(['token', 'revoke', tokens.read.id], { env }).status).toBe(0);
    await page.reload();
    await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  });
});
