import { inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SAVED_TABLES } from '@/lib/store/backup/layout';
import { sql, TestProject } from '@/lib/testing/api';
import { readFiles } from '@/lib/testing/read-files';
import { madeUpSecrets } from '@/lib/testing/secrets';

const records = (...lines: object[]) =>
  [{ record: 'buildatlas', version: 1 }, ...lines, { record: 'end' }]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join('');

function textOf(value: unknown): string {
  if (!Buffer.isBuffer(value)) return JSON.stringify(value);
  try {
    return inflateRawSync(value).toString();
  } catch {
    return value.toString();
  }
}

test('no field of an import, a commit or the settings stores a secret', async () => {
  const next = madeUpSecrets();
  const secrets = new Map<string, string>();
  const secret = (place: string) => secrets.set(place, next()).get(place)!;
  const named = (place: string) => `kept-in-${place}?token=${secret(place)}`;
  const fields = (record: string, ...names: string[]) => ({
    record,
    ...Object.fromEntries(names.map((name) => [name, named(`${record}-${name}`)])),
  });
  const project = new TestProject();
  const label = named('label');
  await project.import(
    {
      [named('file')]: records(
        { record: 'graph', system: 'x' },
        {
          ...fields('target', 'kind', 'folder', 'version', 'library', 'origin', 'definedIn', 'parent'),
          label,
          ...Object.fromEntries(['tags', 'aliases', 'owners'].map((list) => [list, [named(list)]])),
          attributes: { args: ['--password', secret('list')], [named('key')]: 1 },
        },
        { ...fields('edge', 'to', 'type', 'via'), from: label },
        { ...fields('file', 'path', 'linksTo'), label, role: 'output' },
        { ...fields('build', 'command', 'toolVersion', 'runId'), system: 'x', outcome: 'failure' },
        { ...fields('step', 'label', 'kind', 'rerun'), outcome: 'failure' },
        { ...fields('test', 'label', 'name'), outcome: 'failed' },
        { ...fields('problem', 'message', 'label', 'file'), severity: 'error' },
        fields('output', 'path', 'label'),
        fields('log', 'text'),
      ),
      CODEOWNERS: `/${named('pattern')} @team\n`,
      'tracked-files.txt': `${named('tracked')}\n`,
      [`folder/${named('skipped')}`]: 'nothing known',
    },
    {
      commit: 'abc',
      url: `https://me:${secret('url password')}@ci.example/${named('url')}`,
      repositoryUrl: `https://me:${secret('remote')}@git.example/team/shop.git`,
      ...Object.fromEntries(['branch', 'tag', 'defaultBranch'].map((option) => [option, named(option)])),
    },
  );
  const commit = {
    id: 'abc',
    parents: [],
    author: named('author'),
    subject: named('subject'),
    paths: [named('changed')],
  };
  await project.call('POST commits', { commits: [commit] });
  await project.call('POST settings', { defaultBranch: named('setting') });

  let stored = '';
  for (const table of SAVED_TABLES)
    for (const row of await sql(`SELECT * FROM ${table}`)) stored += Object.values(row).map(textOf).join('\n');
  const places = [...secrets.keys()];
  expect(places.filter((place) => stored.includes(secrets.get(place)!))).toEqual([]);
  // Each field was stored, and so was searched.
  expect(places.filter((place) => !stored.includes(`kept-in-${place}?token=[redacted]`))).toEqual([
    'list',
    'url password',
    'remote',
  ]);
});

test('names that differ only in a secret stay apart, and edges keep their ends', async () => {
  const next = madeUpSecrets();
  const [first, second] = [next(), next()].map((secret) => `x@https://me:${secret}@git.example`);
  const { edges, builds } = await readFiles({
    a: records(
      { record: 'graph', system: 'x' },
      { record: 'edge', from: first, to: second, type: 'build' },
      { record: 'build', system: 'x', outcome: 'failure' },
      ...[first, second].map((name) => ({ record: 'test', label: 'l', name, outcome: 'passed' })),
    ),
  });
  const names = ['x@https://me:[redacted]@git.example', 'x@https://me:[redacted]@git.example (2)'];
  expect([edges, builds[0].tests.map(({ name }) => name)]).toEqual([[names.join(' -> ')], names]);
});

test('a secret that a later file names is taken out of the log before it', async () => {
  const secret = madeUpSecrets()();
  const { builds } = await readFiles({
    'ninja.log': `got ${secret}\nninja: no work to do.\n`,
    'report.xml': `<testsuite><properties><property name="API_TOKEN" value="${secret}"/></properties>
      <testcase name="a"><failure>sent ${secret}</failure></testcase></testsuite>`,
  });
  expect([builds[0].log[0], builds[0].problems[0].message]).toEqual(['got [redacted]', 'a\nsent [redacted]']);
});
