import { describe, expect, test } from 'vitest';
import { keyMarker, madeUpSecrets } from '@/lib/testing/secrets';
import { Redactor } from './redactor';

const secret = madeUpSecrets();
const redact = (text: string) => new Redactor().text(text);

/** `§` stands for the secret. */
const SECRET_PLACES = [
  'fetching https://deploy:§@example.com/x',
  'git clone https://§@example.com/x',
  'DATABASE_URL=postgres://app:§@db/app',
  'redis://:§@cache:6379',
  'https://example.com/a?X-Amz-Signature=§&b=1',
  'https://example.com/a?key=§&b=1',
  'https://example.com/a?b=1&access_token=§',
  'https://example.com/a?sv=1&sig=§',
  ['https://hooks', 'slack.com/services/§'].join('.'),
  'curl -H "Authorization: Bearer §" x',
  "curl -H 'authorization:Basic §' x",
  '> PRIVATE-TOKEN: §',
  'X-Api-Key: §',
  '> Cookie: §',
  'curl -u me:§ x',
  'NPM_TOKEN=§ npm publish',
  'export DB_PASSWORD="§"',
  'MYSQL_PWD=§',
  'PGPASSWORD=§ psql',
  'SECRET_KEY_BASE=§',
  'SENTRY_DSN=§',
  'STRIPE_KEY=§',
  'DB_PASS: §',
  '//registry.example/:_authToken=§',
  '_auth=§',
  'mvn -Dsonar.token=§ verify',
  'docker build --build-arg GITHUB_TOKEN=§ .',
  'ENV API_TOKEN §',
  'aws configure set aws_secret_access_key §',
  'password: §',
  '  api_key: §',
  'using token: § for the upload',
  'aws_secret_access_key = §',
  'TOKEN := §',
  '{"apiKey": "§"}',
  '{"auth":"§"}',
  "{'client_secret': '§', 'a': 1}",
  '{\\"password\\":\\"§\\"}',
  "'password' => '§'",
  'os.environ["API_TOKEN"] = "§"',
  '<password>§</password>',
  '<property name="db.password" value="§"/>',
  '{"name": "API_TOKEN", "value": "§"}',
  'AccountName=a;AccountKey=§;EndpointSuffix=b',
  'Server=a;Uid=b;Pwd=§;',
  'auth=basic&password=§',
  'tool --api-token § --verbose',
  'tool --client-secret §',
  'tool --access-token=§',
  "['login', '--password', '§']",
  'keytool -storepass § -list',
  'docker login -u me -p § registry.example',
  'echo § | docker login --password-stdin',
  'mysql -u root -p§ shop',
  'sshpass -p § ssh host',
  'redis-cli -h cache -a § ping',
  'openssl rsa -passin pass:§',
  'machine example.com login me password §',
  '--remote_header=x-anything=§',
  "--test_env='HARMLESS=§'",
  'tool --password \\\n    §',
  'API_TOKEN=\\\n§',
  'docker login \\\n  -u me \\\n  -p § \\\n  registry.example',
  '#8 0.31 tool --api-token \\\n#8 0.31   §',
];

const ORDINARY_TEXTS = [
  '//web/cookie:jar',
  '//svc/authorization:test',
  'ERROR: Compiling //web/cookie:jar failed',
  'FAIL: //auth/token:v2_sha256x_test (see /tmp/auth/token/test.log)',
  '//libraries/auth:auth_test PASSED in 0.3s',
  'src/auth/token.py:12: error: no',
  'test cookie::parse::empty ... ok',
  'test authorization::denies_guest ... FAILED',
  'error[E0425]: cannot find value `cookie::Jar`',
  'test_login[auth=basic]',
  'tests/a.py::test_login[password=short] PASSED',
  '--- PASS: TestToken/expired_2h (0.00s)',
  '    --- PASS: TestVAT/t0k3n_x9y8z7 (0.00s)',
  'PASS: t0001-init.sh',
  '    connect(user=name, password=db_password)',
  'def run(session: PySession) -> None:',
  'unexpected token=RBRACE',
  'SyntaxError: Unexpected token: foo',
  "error: expected ';' before '}' token",
  'Invalid password: too short',
  'password: required',
  'pass --password to log in',
  'cmake -DENABLE_AUTH=ON -DUSE_TOKEN=OFF',
  'cache_key=linux-x64 first_pass=true',
  'Cache restored from key: Linux-cargo-9f86d081884c7d659a2feaa0c55ad015',
  'CACHE_KEY=4f2a9c1d0e7b3a5c6d8e9f0a1b2c3d4e5f6a7b8c',
  'AUTH_DIR=services TOKEN_FILE=token1.txt SONAR_PROJECT_KEY=acme_shop',
  'PWD=/builds/g01mvtp4g0vi2/work OLDPWD=/tmp',
  'AUTHOR=someone tokenizer=fast max_tokens=4096',
  'GITHUB_TOKEN: ***',
  'NPM_TOKEN=$NPM_TOKEN API_KEY=${KEY} password: ${{ secrets.PASSWORD }}',
  'id-token: write',
  'persist-credentials: false',
  'NOTE: recipe base-passwd-3.6.3-r0: task do_compile: Started',
  'base-passwd:do_install',
  'jsonwebtoken: ^9.0.2',
  'Compiling secret-service v3.1.0',
  'see https://example.com:8080/a@b and git@example.com:x/y',
  'docker run -u 1000:1000 -p 8080:80 image',
  'mkdir -p out && gcc -I/usr/include/mysql -pthread a.c',
  'assert token == other',
  '    password = form.get("password")',
  '    let token = lexer.next_token();',
  'def login(user: str, password: str) -> Token:',
  "KeyError: 'TILL_DB'",
  'Authorization: Bearer token is missing',
  'task-scheduler-with-a-very-long-name-indeed',
  `expected a line ${keyMarker('BEGIN')} in the file\nretrying\ndone`,
];

describe('a secret goes, and all around it stays', () => {
  test.each(SECRET_PLACES)('%j', (place) => {
    for (let round = 0; round < 20; round++)
      expect(redact(place.replace('§', secret())).replace('"[redacted]"', '[redacted]')).toBe(
        place.replace('§', '[redacted]').replace('"[redacted]"', '[redacted]'),
      );
  });

  test.each([
    ...['ghp', 'github_pat', 'sk_live', 'hf', 'npm', 'bkua'].map((prefix) => `${prefix}_`),
    ...['glpat', 'xoxb', 'sk', 'sk-proj', 'sk-ant'].map((prefix) => `${prefix}-`),
  ])('with no name before it, after %s', (prefix) =>
    expect(redact(`got ${prefix}${secret(36)} back`)).toBe('got [redacted] back'),
  );

  test("a token of Buildatlas's own", () =>
    expect(redact(`got buildatlas_${'0a'.repeat(32)}.`)).toBe('got [redacted].'));

  test.each(['DB_PASSWORD=§', 'password: §', 'login --password §', '{"password": "§"}', 'mysql -p§'])(
    'even if it is a word, in %s',
    (place) => expect(redact(place.replace('§', 'swordfish'))).toBe(place.replace('§', '[redacted]')),
  );

  test('every cookie of a header', () => expect(redact(`> Cookie: a=1; id=${secret()}`)).toBe('> Cookie: [redacted]'));
});

test.each(ORDINARY_TEXTS)('leaves %j', (text) => {
  expect(redact(text)).toBe(text);
  expect(new Redactor().name(text)).toBe(text);
});

describe('a private key', () => {
  const body = () => [secret(64), secret(64), `${secret(10)}==`];

  test.each([
    ['in PEM', 'RSA PRIVATE KEY', '', []],
    ['behind a prefix', 'OPENSSH PRIVATE KEY', '#8 0.31 ', []],
    ['encrypted', 'RSA PRIVATE KEY', '| ', ['Proc-Type: 4,ENCRYPTED', 'DEK-Info: AES-128-CBC,00', '']],
    ['of PGP', 'PGP PRIVATE KEY BLOCK', '', ['']],
  ])('%s goes line by line', (_, kind, prefix, headers) => {
    const block = (lines: string[]) =>
      [keyMarker('BEGIN', kind), ...headers, ...lines, keyMarker('END', kind), 'done'].map((line) => prefix + line);
    expect(block(body()).map(new Redactor().lines())).toEqual(block(Array<string>(3).fill('[redacted]')));
  });

  test.each(['\\n', ' '])('on one line, with %j for its line ends', (end) => {
    const text = `"k": "${[keyMarker('BEGIN'), ...body(), ...body(), ...body(), keyMarker('END')].join(end)}"`;
    expect(redact(text)).toBe(`"k": "${keyMarker('BEGIN')}[redacted]${keyMarker('END')}"`);
  });
});

describe('a value of the environment', () => {
  const shown = (name: string, value: string) => {
    const redactor = new Redactor();
    redactor.learn(name, value);
    return redactor.text(`got ${value} back`);
  };

  test.each([
    ['DEPLOY_TOKEN', 'plainlooking'],
    ['DB_PWD', secret()],
    ['DB_PASSWORD', 'grünkohl'],
    ['SENTRY_DSN', `https://${secret(32)}@example.com/1`],
    ['STRIPE_KEY', secret()],
  ])('of %s goes wherever it shows up', (name, value) => expect(shown(name, value)).toBe('got [redacted] back'));

  test.each([
    ['HOME', 'somewhere-else'],
    ['CACHE_KEY', '4f2a9c1d0e7b3a5c6d8e9f0a1b2c3d4e5f6a7b8c'],
    ['SONAR_PROJECT_KEY', 'acme_shop'],
    ['AUTH_DIR', 'services'],
    ['POSTGRES_PASSWORD', 'postgres'],
    ['PWD', '/home/ci/w0rk5pace1'],
    ['GOOGLE_APPLICATION_CREDENTIALS', '/etc/ci/account.json'],
  ])('of %s stays', (name, value) => expect(shown(name, value)).toBe(`got ${value} back`));

  test('goes with a colour code inside it, and as the password of an address', () => {
    const redactor = new Redactor();
    const password = secret();
    redactor.learn('DATABASE_URL', `postgres://app:${password}@db/app`);
    expect(redactor.lines()(`got ${password.slice(0, 5)}\x1b[1m${password.slice(5)}\x1b[0m`)).toBe('got [redacted]');
  });
});

test('attributes stay JSON, and lose their secrets but not their labels', () => {
  const attributesWith = (value: () => string) => ({
    env: { API_TOKEN: value(), CACHE_KEY: 'linux', auth: 'basic' },
    cmd: `a "b" PASSWORD="${value()}"`,
    args: ['--password', value(), '--verbose', 'docker', 'login', '-p', value()],
    secrets: [value(), 'id_rsa'],
    signing_key: '//keys:release',
    dependencies: { jsonwebtoken: '^9.0.2' },
  });
  expect(JSON.parse(new Redactor().json(attributesWith(secret)))).toEqual(attributesWith(() => '[redacted]'));
});

test('a known secret that contains another is redacted whole', () => {
  const redactor = new Redactor();
  redactor.learn('API_TOKEN', 'k8f3a2m9x7');
  redactor.learn('OTHER_TOKEN', 'k8f3a2m9x7-q4w5e6');
  expect(redactor.text('sent k8f3a2m9x7-q4w5e6')).toBe('sent [redacted]');
});
