import { expect, test } from 'vitest';
import { BuildDraft } from './build-draft';
import { textOfChunk } from '@/lib/model/log-chunks';
import { Redactor } from '@/lib/model/redactor';

test.each([
  'fetching https://deploy:SECRET@example.com/x',
  'git clone https://SECRETSECRETSECRET@example.com/x',
  'curl -H "Authorization: Bearer SECRET" x',
  'curl -u me:SECRET x',
  'NPM_TOKEN=SECRET npm publish',
  'export DB_PASSWORD="SECRET with spaces"',
  '{"apiKey": "SECRET"}',
  'AWS_SECRET_ACCESS_KEY = SECRET',
  '--remote_header=x-anything=SECRET',
  "--test_env='HARMLESS=SECRET'",
  'login --password SECRET',
  'https://example.com/a?X-Amz-Signature=SECRET&b=1',
  `token ghp_${'SECRET'.repeat(6)} leaked`,
])('redacts %s', (text) => {
  const redacted = new Redactor().text(text);
  expect(redacted).toContain('[redacted]');
  expect(redacted.replace('AWS_SECRET', '')).not.toContain('SECRET');
});

test.each([
  "error: expected ';' before '}' token",
  'SyntaxError: Unexpected token: foo',
  '//libraries/auth:auth_test PASSED in 0.3s',
  'see https://example.com:8080/a@b and git@example.com:x/y',
  'AUTHOR=someone tokenizer=fast',
  'docker run -u 1000:1000 image',
  'assert token == other',
])('leaves %s', (text) => expect(new Redactor().text(text)).toBe(text));

test('a value that the environment gave under a secret name goes wherever it shows up', () => {
  const redactor = new Redactor();
  redactor.learn('DEPLOY_TOKEN', 'plainlooking');
  redactor.learn('HOME', 'somewhere-else');
  expect(redactor.styledText('got plain\x1b[1mlooking\x1b[0m from somewhere-else')).toBe(
    'got [redacted] from somewhere-else',
  );
});

test('attributes stay JSON, and lose strings under secret names but not labels', () => {
  const json = new Redactor().json({
    env: { API_TOKEN: 'x' },
    cmd: 'a "b" PASSWORD="c"',
    signing_key: '//keys:release',
  });
  expect(JSON.parse(json)).toEqual({
    env: { API_TOKEN: '[redacted]' },
    cmd: 'a "b" PASSWORD=[redacted]',
    signing_key: '//keys:release',
  });
});

test('the body of a private key in a log goes, line by line', () => {
  const draft = new BuildDraft('test', new Redactor(), String);
  for (const line of [
    '-----BEGIN RSA PRIVATE KEY-----',
    'bWFkZSB1cA',
    'bm90IGEga2V5==',
    '-----END RSA PRIVATE KEY-----',
    'done',
  ])
    draft.log(line);
  expect(textOfChunk(draft.finish().log[0].data).split('\n').slice(1)).toEqual([
    '[redacted]',
    '[redacted]',
    '-----END RSA PRIVATE KEY-----',
    'done',
  ]);
});

test("a token of Buildatlas's own is recognised with no name before it", () =>
  expect(new Redactor().text(`got buildatlas_${'0a'.repeat(32)}.`)).toBe('got [redacted].'));
