import { afterEach, expect, test, vi } from 'vitest';
import { ownPath } from '@/lib/api/links';
import { admit } from './admission';
import { checkOrigin } from './origin';
import { oidcSettings } from './settings';

afterEach(() => void vi.unstubAllEnvs());

function settingsOf(given) {
  for (const [name, value] of Object.entries({ ISSUER: 'https://id.test', CLIENT_ID: 'id', ...given }))
    vi.stubEnv(`BUILDATLAS_OIDC_${name}`, value);
  return oidcSettings();
}

test.each([
  [{ email: 'A@Acme.test', email_verified: true }, 'upload'],
  [{ email: 'a@acme.test', email_verified: 'true' }, 'upload'],
  [{ email: 'a@acme.test' }, undefined],
  [{ email: 'a@notacme.test', email_verified: true }, undefined],
  [{ email: 'a@acme.test.evil.test', email_verified: true }, undefined],
  [{ groups: ['dev'] }, 'upload'],
  [{ groups: 'ops' }, 'admin'],
  [{ groups: ['developers', 'root@other.test'] }, undefined],
  [{ email: 'root@other.test', email_verified: true }, 'admin'],
  [{ email: 'root@other.test', email_verified: false }, undefined],
])('a person with the claims %j has the role %s', (claims, role) => {
  const settings = settingsOf({
    DOMAINS: 'acme.test',
    GROUPS: 'qa, dev',
    ADMINS: 'ops,root@other.test',
    ROLE: 'upload',
  });
  expect(admit({ sub: 'a', ...claims }, settings)?.role).toBe(role);
});

test.each([
  [{}, 'Say who may sign in'],
  [{ DOMAINS: 'a', ISSUER: 'http://id.test' }, 'https'],
  [{ DOMAINS: 'a', CLIENT_ID: '' }, 'CLIENT_ID'],
  [{ PROJECT_ROLES: 'eng=boss@shop' }, 'GROUP=ROLE@PROJECT'],
  [{ DOMAINS: 'a', ROLE: 'boss' }, 'one of read, upload, admin'],
])('the settings %j are refused', (given, message) => expect(() => settingsOf(given)).toThrow(message));

test("a dot in the groups' claim leads into an object", () => {
  const settings = settingsOf({ GROUPS: 'dev', GROUPS_CLAIM: 'realm_access.roles' });
  expect(admit({ sub: 'a', realm_access: { roles: ['dev'] } }, settings)?.role).toBe('read');
  expect(admit({ sub: 'a', groups: ['dev'] }, settings)).toBeUndefined();
});

const LINK = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' };

test.each([
  ['GET', { host: '[::1]:4600' }, '', true],
  ['GET', { host: '127.0.0.1.evil.test' }, '', false],
  ['GET', { host: 'localhost.evil.test:4600' }, '', false],
  ['POST', { origin: 'http://localhost:4600' }, '', true],
  ['POST', { origin: 'http://localhost:3000' }, '', false],
  ['GET', { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'script' }, '', false],
  ['GET', LINK, '', true],
  ['POST', LINK, '', false],
  ['POST', { origin: 'https://atlas.test' }, 'https://atlas.test', true],
  ['POST', { host: 'atlas.test', origin: 'https://evil.test' }, 'https://atlas.test', false],
])('%s with %j, at the public URL "%s", is let in: %s', (method, headers, url, isLetIn) => {
  vi.stubEnv('BUILDATLAS_PUBLIC_URL', url);
  const check = expect(() => checkOrigin(method, new Headers({ host: 'localhost:4600', ...headers })));
  (isLetIn ? check.not : check).toThrow();
});

test('a sign-in leads back only to a page of this server', () => {
  const foreign = [
    '//evil.test',
    '/\\evil.test',
    '/\t/evil.test',
    'https://evil.test',
    'javascript:1',
    '/a\r\nb: c',
    null,
  ];
  expect([...foreign, '/p/a?b=//c'].map(ownPath)).toEqual([...foreign.map(() => '/'), '/p/a?b=//c']);
});
