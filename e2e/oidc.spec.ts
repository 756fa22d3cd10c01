import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { expect, test } from './fixtures';

const ACCOUNTS = {
  'in-domain': { email: 'someone@acme.test', email_verified: true },
  'in-admin-group': { email: 'someone@elsewhere.test', email_verified: true, groups: ['build-admins'] },
  unverified: { email: 'someone@acme.test', email_verified: false },
};

/** A real provider, whose sign-in page asks only for the name of an account. */
function createProvider(issuer: string, redirectUri: string) {
  const provider = new Provider(issuer, {
    clients: [{ client_id: 'buildatlas', client_secret: 'a secret', redirect_uris: [redirectUri] }],
    claims: { email: ['email', 'email_verified'], profile: ['groups'] },
    cookies: { keys: ['a key'] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId, ...ACCOUNTS[accountId] }) }),
  });
  return async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return provider.callback()(request, response);
    if (request.method === 'GET')
      return response.setHeader('content-type', 'text/html').end('<form method="post"><input name="account"></form>');
    const accountId = new URLSearchParams(await text(request)).get('account');
    const grant = new provider.Grant({ accountId, clientId: 'buildatlas' });
    grant.addOIDCScope('openid email profile');
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  };
}

test('people sign in through OpenID Connect, by their domain or their group', async ({ serve, page, context }) => {
  const providerServer = createServer().listen(0, '127.0.0.1');
  await once(providerServer, 'listening');
  // Another name than the server's, so that the browser takes it for another site.
  const issuer = `http://localhost:${providerServer.address().port}`;
  const { url } = await serve({
    env: {
      BUILDATLAS_OIDC_ISSUER: issuer,
      BUILDATLAS_OIDC_CLIENT_ID: 'buildatlas',
      BUILDATLAS_OIDC_CLIENT_SECRET: 'a secret',
      BUILDATLAS_OIDC_DOMAINS: 'acme.test',
      BUILDATLAS_OIDC_ADMINS: 'build-admins',
    },
  });
  providerServer.on('request', createProvider(issuer, `${url}/api/v1/oidc/callback`));
  const callerNow = async () => (await (await page.request.get(`${url}/api/v1/session`)).json()).caller;
  const signInAs = async (account) => {
    await context.clearCookies();
    await page.goto(`${url}/p/some/builds?tab=grid`);
    await page.getByRole('button', { name: 'Continue with single sign-on' }).click();
    await page.locator('[name=account]').fill(account);
    await page.keyboard.press('Enter');
    await page.waitForURL(`${url}/**`);
  };
  try {
    await signInAs('in-domain');
    await expect(page).toHaveURL(`${url}/p/some/builds?tab=grid`);
    expect(await callerNow()).toEqual({ name: 'someone@acme.test', role: 'read', project: null });
    await signInAs('in-admin-group');
    expect(await callerNow()).toMatchObject({ role: 'admin' });
    await signInAs('unverified');
    await expect(page.getByRole('main').getByRole('alert')).toContainText('is not allowed');
    expect(await callerNow()).toBeNull();

    await page.goto(`${url}/api/v1/oidc/callback?code=made-up&state=made-up`);
    await expect(page.getByRole('main').getByRole('alert')).toContainText('did not work');
    expect(await callerNow()).toBeNull();
  } finally {
    providerServer.close().closeAllConnections();
  }
});
