/** Sign-in against a provider on loopback that has the habits of each well-known one. */
import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test as base } from './fixtures';
import { load } from './servers';

const SECRET = 'a-secret_with.marks';
const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

function signed(claims) {
  const body = [{ alg: 'RS256' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${body}.${sign('sha256', Buffer.from(body), privateKey).toString('base64url')}`;
}

const test = base.extend({
  /** `takes` is the one way in which the provider accepts the secret, though it lists both. */
  provider: async ({ serve }, use) => {
    const listener = createServer().listen(0, '127.0.0.1');
    await once(listener, 'listening');
    const origin = `http://127.0.0.1:${listener.address().port}`;
    await use(async ({ path = '', clientId = 'atlas', takes, settings }) => {
      const issuer = origin + path;
      let person;
      listener.on('request', async (request, response) => {
        const reply = (status, json) =>
          response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
        if (request.url === '/keys') return reply(200, { keys: [publicKey.export({ format: 'jwk' })] });
        if (request.url === '/userinfo')
          return person.userInfo ? reply(200, { sub: 'one', ...person.userInfo }) : reply(500, {});
        if (request.url !== '/token') {
          const endpoints = {
            authorization_endpoint: `${origin}/auth`,
            token_endpoint: `${origin}/token`,
            userinfo_endpoint: `${origin}/userinfo`,
            jwks_uri: `${origin}/keys`,
          };
          return reply(200, {
            issuer,
            ...endpoints,
            token_endpoint_auth_methods_supported: ['client_secret_basic', 'client_secret_post'],
          });
        }
        const form = new URLSearchParams(await text(request));
        const basic = decodeURIComponent(atob(request.headers.authorization?.slice(6) ?? ''));
        if (takes === 'post' ? form.get('client_secret') !== SECRET : basic !== `${clientId}:${SECRET}`)
          return reply(401, { error: 'invalid_client' });
        const now = Math.floor(Date.now() / 1000);
        const claims = {
          iss: issuer,
          aud: clientId,
          sub: 'one',
          iat: now,
          exp: now + 60,
          nonce: form.get('code'),
          ...person.token,
        };
        reply(200, { token_type: 'Bearer', access_token: 'access', id_token: signed(claims) });
      });
      const variables = Object.entries({ ISSUER: issuer, CLIENT_ID: clientId, CLIENT_SECRET: SECRET, ...settings });
      const server = await serve({
        env: Object.fromEntries(variables.map(([name, value]) => [`BUILDATLAS_OIDC_${name}`, value])),
      });
      const api = `${server.url}/api/v1`;
      const cookieOf = (response) => response.headers.getSetCookie().at(-1)?.split(';')[0] ?? '';
      const signIn = async (token, userInfo = undefined) => {
        person = { token, userInfo };
        const started = await fetch(`${api}/oidc/start`, { redirect: 'manual' });
        const { state, nonce } = Object.fromEntries(new URL(started.headers.get('location')).searchParams);
        const ended = await fetch(`${api}/oidc/callback?code=${nonce}&state=${state}`, {
          redirect: 'manual',
          headers: { cookie: cookieOf(started) },
        });
        const headers = { cookie: cookieOf(ended) };
        return { headers, caller: (await (await fetch(`${api}/session`, { headers })).json()).caller };
      };
      const expectRefusal = async (cause, ...claims) => {
        expect((await signIn(...claims)).caller).toBeNull();
        await expect.poll(() => server.output().trim().split('\n').at(-1)).toMatch(cause);
      };
      return { server, signIn, expectRefusal };
    });
    listener.close().closeAllConnections();
  },
});

const VERIFIED = { email: 'someone@acme.test', email_verified: true };

test('Google takes the secret only in the form, and a company’s address counts only with its domain', async ({
  provider,
}) => {
  const { signIn, expectRefusal } = await provider({
    clientId: '1-a.apps.googleusercontent.com',
    takes: 'post',
    settings: { DOMAINS: 'acme.test' },
  });
  expect((await signIn({ ...VERIFIED, hd: 'acme.test' }, VERIFIED)).caller).toMatchObject({ role: 'read' });
  await expectRefusal(/personal Google account/, VERIFIED, VERIFIED);
});

test('Entra ID verifies by xms_edov, leaves out too many groups, and its user info may fail', async ({ provider }) => {
  const settings = { DOMAINS: 'acme.test', ADMINS: 'root@acme.test', GROUPS: 'a-group-id' };
  const { signIn, expectRefusal } = await provider({ path: '/tenant/v2.0', takes: 'post', settings });
  expect((await signIn({ email: 'Root@acme.test', xms_edov: true })).caller).toMatchObject({ role: 'admin' });
  expect((await signIn({ email: 'a@acme.test', xms_edov: '1' }, { email: 'root@acme.test' })).caller).toMatchObject({
    role: 'read',
  });
  await expectRefusal(/xms_edov.*too many groups/, { email: 'a@acme.test', _claim_names: { groups: 'src1' } }, {});
  await expectRefusal(/is not verified/, { email: 'a@acme.test', xms_edov: false }, {});
});

test('Okta takes the secret only by HTTP Basic, and has groups only in the user info', async ({ provider }) => {
  const { signIn, expectRefusal } = await provider({
    path: '/oauth2/default',
    takes: 'basic',
    settings: { GROUPS: 'Engineering' },
  });
  expect((await signIn({}, { ...VERIFIED, groups: ['Everyone', 'Engineering'] })).caller).toMatchObject({
    name: VERIFIED.email,
  });
  await expectRefusal(/sent no claim ..groups.*scope/, {}, VERIFIED);
  await expectRefusal(/None of the 1 /, {}, { groups: ['Everyone'] });
});

test('Keycloak gives groups as paths, and groups have roles in single projects', async ({ provider }) => {
  const settings = { ADMINS: 'ops', PROJECT_ROLES: 'eng/shop=upload@shop, /eng=read@docs, eng=read@shop' };
  const { server, signIn } = await provider({ path: '/realms/acme', takes: 'basic', settings });
  const admin = await signIn({ groups: ['/ops'] }, {});
  for (const project of ['shop', 'docs', 'secret']) await load(server, project, admin.headers);

  const { caller, headers } = await signIn({ preferred_username: 'one', groups: ['/eng', '/eng/shop'] }, {});
  expect(caller).toEqual({ name: 'one', role: 'upload', project: 'shop', also: [{ role: 'read', project: 'docs' }] });
  const get = (path) => fetch(`${server.url}/api/v1/${path}`, { headers });
  for (const list of ['projects', 'dashboard'])
    expect((await (await get(list)).json()).items.map(({ slug }) => slug)).toEqual(['docs', 'shop']);
  expect(JSON.stringify(await (await get('search?q=pydantic')).json())).not.toContain('secret');
  const answers = [
    get('projects/docs/targets'),
    get('projects/secret/targets'),
    get('metrics'),
    load(server, 'shop', headers),
    load(server, 'docs', headers),
  ];
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 403, 403, 200, 403]);
});

test('a secret that the provider refuses is logged with its answer', async ({ provider }) => {
  const { expectRefusal } = await provider({ takes: 'basic', settings: { DOMAINS: 'acme.test', CLIENT_AUTH: 'post' } });
  await expectRefusal(/sign-in failed.*invalid_client/, VERIFIED);
});
