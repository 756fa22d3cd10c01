import { beforeAll, describe, expect, test, vi } from 'vitest';
import { ENDPOINTS } from '@/lib/api/contract';
import { createToken, listTokens, revokeToken } from '@/lib/store/credentials';
import { projectWith, sql, TestProject } from '@/lib/testing/api';
import { eventsExport, nxExport } from '@/lib/testing/exports';
import { HANDLERS } from '../handlers';
import { CLIENT_HEADER } from './attempts';

const bearing = ({ secret }, more = {}) => ({ headers: { authorization: `Bearer ${secret}`, ...more } });
const tokenFor = (role, project) => createToken({ name: 'test', role, project });

let own: TestProject, other: TestProject, otherImport;
beforeAll(async () => {
  const filesOf = (name) => ({
    graph: nxExport({ [`${name}-app`]: ['shared'], shared: [] }),
    CODEOWNERS: `* @${name}`,
    events: eventsExport({
      uuid: name,
      console: `${name} log`,
      tests: [
        [`//:${name}`, 'FAILED'],
        ['shared', 'FAILED'],
      ],
    }),
  });
  own = await projectWith(filesOf('own'), { commit: 'aaaa' });
  other = new TestProject();
  otherImport = await other.import(filesOf('secret'), { commit: 'bbbb', branch: 'secret' });
  vi.stubEnv('BUILDATLAS_SIGN_IN', 'required');
});

describe('every route', () => {
  const ANYONE = ['nobody'];
  const SIGNED_IN = ['stranger', 'read', 'upload', 'admin', 'read all', 'admin of all'];
  const WHO_MAY = {
    anyone: [...ANYONE, ...SIGNED_IN],
    'signed in': SIGNED_IN,
    readers: ['read', 'upload', 'admin', 'read all', 'admin of all'],
    uploaders: ['upload', 'admin', 'admin of all'],
    admins: ['admin', 'admin of all'],
    'readers of all': ['read all', 'admin of all'],
    'uploaders of all': ['admin of all'],
  };
  /** Beside these, a GET inside a project is for its readers. Any other route has to be listed. */
  const RULES = {
    'GET /health': 'anyone',
    'PUT builds/{id}/log': 'uploaders',
    'GET /openapi.json': 'anyone',
    'GET /rules.schema.json': 'anyone',
    'GET /session': 'anyone',
    'POST /session': 'anyone',
    'DELETE /session': 'anyone',
    'GET /oidc/start': 'anyone',
    'GET /oidc/callback': 'anyone',
    'GET /formats': 'signed in',
    'GET /examples': 'signed in',
    'GET /projects': 'signed in',
    'GET /dashboard': 'signed in',
    'GET /search': 'signed in',
    'GET /metrics': 'readers of all',
    'POST /examples/{id}': 'uploaders of all',
    'POST affected': 'readers',
    'POST imports': 'uploaders',
    'POST commits': 'uploaders',
    'POST commits/missing': 'uploaders',
    'POST settings': 'admins',
    'POST prune': 'admins',
    'DELETE imports/{id}': 'admins',
    'DELETE /projects/{project}': 'admins',
  };

  test('lets in exactly the roles of its rule', async () => {
    // It does not exist, so nothing that is let in can do harm.
    const project = new TestProject();
    const callers = {
      nobody: {},
      stranger: bearing(await tokenFor('admin', other.slug)),
      read: bearing(await tokenFor('read', project.slug)),
      upload: bearing(await tokenFor('upload', project.slug)),
      admin: bearing(await tokenFor('admin', project.slug)),
      'read all': bearing(await tokenFor('read', null)),
      'admin of all': bearing(await tokenFor('admin', null)),
    };
    for (const key of Object.keys(HANDLERS)) {
      const admitted = WHO_MAY[RULES[key] ?? (/^GET \w/.test(key) && 'readers')];
      expect(admitted, `${key} has no rule`).toBeDefined();
      for (const [name, init] of Object.entries(callers)) {
        const { status } = await project.send(key, { id: 'none' }, init);
        const refusal = admitted.includes(name) ? undefined : name === 'nobody' ? 401 : 403;
        expect([401, 403, 500].includes(status) ? status : undefined, `${key} for ${name}`).toBe(refusal);
      }
    }
  });

  test("shows nothing of another project, whichever of that one's ids it is given", async () => {
    const init = bearing(await tokenFor('admin', own.slug));
    const ownBuild = (await own.call('GET builds', {}, init)).items[0].id;
    const { snapshot, builds, id } = otherImport;
    const subject = {
      label: 'shared',
      of: 'shared',
      from: 'own-app',
      to: 'shared',
      path: 'libs/shared',
      paths: ['libs'],
    };
    const attempts = [
      { id: ownBuild },
      { id: ownBuild, q: 'secret' },
      { id: builds[0] },
      { id },
      { id: ownBuild, snapshot },
      { id: ownBuild, snapshot: 'bbbb' },
      { id: ownBuild, base: snapshot },
      { id: ownBuild, base: builds[0] },
      { id: ownBuild, head: snapshot, base: 'aaaa' },
      { id: ownBuild, cursor: `0.${snapshot}` },
    ];
    let answered = 0;
    for (const key of Object.keys(ENDPOINTS).filter((one) => /^GET |^POST affected|^DELETE imports/.test(one))) {
      for (const attempt of attempts) {
        const { paths, ...query } = subject;
        const response = await own.send(key, { ...query, ...attempt, ...(key.startsWith('POST') && { paths }) }, init);
        const text = key === 'GET /openapi.json' ? '' : await response.text();
        expect(`${response.status} ${text}`, `${key} ${JSON.stringify(attempt)}`).not.toMatch(
          new RegExp(`^500|secret|${other.slug}|^200 .*(?:${snapshot}|${builds[0]}|${id})`),
        );
        answered += Number(text.includes('own'));
      }
    }
    expect(answered).toBeGreaterThan(50);
    expect((await other.call('GET imports', {}, bearing(await tokenFor('read', other.slug)))).total).toBe(1);
  });

  test('goes by the project of its path, not by one in the query or the body', async () => {
    const init = bearing(await tokenFor('read', own.slug));
    const body = JSON.stringify({ paths: ['libs/shared/a.ts'], project: other.slug });
    expect(await own.labels('POST affected', {}, { ...init, body })).toEqual(['shared', 'own-app']);
  });
});

describe('a token', () => {
  test('is stored only as a hash, notes its use, and ends when it is revoked', async () => {
    const token = await tokenFor('read', own.slug);
    const signedIn = await own.send('POST /session', { token: token.secret });
    const [cookie, ...attributes] = signedIn.headers.get('set-cookie').split('; ');
    expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Lax']));
    const stored = JSON.stringify(await sql('SELECT t::text FROM token t UNION ALL SELECT s::text FROM session s'));
    for (const secret of [token.secret, cookie]) expect(stored).not.toContain(secret.slice(-40));
    expect((await listTokens()).find(({ id }) => id === token.id).usedAt).not.toBeNull();

    const statuses = () =>
      Promise.all(
        [bearing(token), { headers: { cookie } }].map(async (init) => (await own.send('GET targets', {}, init)).status),
      );
    expect(await statuses()).toEqual([200, 200]);
    await revokeToken(token.id);
    expect(await statuses()).toEqual([401, 401]);
  });

  test('gives a session that ends with its time, or with a sign-out', async () => {
    const token = await tokenFor('read', own.slug);
    for (const end of [
      () => sql("UPDATE session SET expires_at = now() - interval '1 s' WHERE token_id = $1", [token.id]),
      (init) => own.send('DELETE /session', {}, init),
    ]) {
      const { headers } = await own.send('POST /session', { token: token.secret });
      const init = { headers: { cookie: `theme=dark; ${headers.get('set-cookie').split(';')[0]}` } };
      expect((await own.call('GET /session', {}, init)).caller).toEqual({
        name: 'test',
        role: 'read',
        project: own.slug,
      });
      await end(init);
      expect((await own.call('GET /session', {}, init)).caller).toBeNull();
    }
  });

  test('may be wrong ten times a minute from one address, which bars neither others nor a token that has worked', async () => {
    const used = await tokenFor('read', null);
    const unused = await tokenFor('read', null);
    const ask = (token, client = '192.0.2.1') =>
      own.send('GET targets', {}, bearing(token, { [CLIENT_HEADER]: client }));
    await ask(used);
    const guesses = await Promise.all(Array.from({ length: 15 }, (_, at) => ask({ secret: `guess-${at}` })));
    expect(guesses.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), ...Array(5).fill(429)]);
    const barred = await ask(unused);
    expect([barred.status, Number(barred.headers.get('retry-after')) > 0]).toEqual([429, true]);
    expect([(await ask(used)).status, (await ask(unused, '192.0.2.2')).status]).toEqual([200, 200]);
  });
});
