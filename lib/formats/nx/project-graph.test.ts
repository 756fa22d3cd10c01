import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const graph = JSON.stringify({
  graph: {
    nodes: {
      web: {
        type: 'app',
        data: { root: 'apps/web', tags: ['scope:shop'], targets: { test: {}, build: { env: 'x' } } },
      },
      'web-e2e': { type: 'e2e', data: { root: './apps/web-e2e/' } },
      ui: { type: 'lib', data: { root: '.' } },
    },
    externalNodes: { 'npm:react': { data: { packageName: 'react', version: '19.0.0' } } },
    dependencies: {
      web: [
        { source: 'web', target: 'ui', type: 'dynamic' },
        { source: 'web', target: 'npm:react', type: 'static' },
      ],
      'web-e2e': [{ source: 'web-e2e', target: 'web', type: 'implicit' }],
    },
  },
});

test('projects are the targets, and of their tasks only the names are kept', async () => {
  const { labels, target } = await readFiles({ 'graph.json': graph });
  expect(labels).toEqual(['npm:react', 'ui', 'web', 'web-e2e']);
  expect(target('web')).toMatchObject({ kind: 'app', folder: 'apps/web', tags: ['scope:shop'] });
  expect(target('web').attributes).toEqual({ tasks: ['build', 'test'] });
  expect(target('web-e2e')).toMatchObject({ folder: 'apps/web-e2e', test: true });
  expect(target('ui').folder).toBe('');
  expect(target('npm:react')).toMatchObject({ external: true, library: 'react', version: '19.0.0' });
});

test('a dynamic import is a runtime edge', async () => {
  expect((await readFiles({ 'graph.json': graph })).target('web').edges).toEqual([
    { to: 'npm:react', type: 'build', via: 'static' },
    { to: 'ui', type: 'runtime', via: 'dynamic' },
  ]);
});

test('a graph that stops after its nodes is refused', async () => {
  const cut = graph.slice(0, graph.indexOf(',"externalNodes"'));
  await expect(readFiles({ 'graph.json': cut })).rejects.toMatchObject({ code: 'truncated_input' });
});

test('a field of the wrong type is named', async () => {
  const wrong = graph.replace('"root":"apps/web"', '"root":7');
  expect((await readFiles({ 'graph.json': wrong })).warnings.join()).toMatch('on line 1, the field "data.root"');
});

test('nx.json may have comments, and one that is not JSON is left out with a warning', async () => {
  const settings = '{ // shared\n "namedInputs": { "sharedGlobals": ["{workspaceRoot}/ci/**/*.yml",] } }';
  const { impactRules, warnings } = await readFiles({ 'graph.json': graph, 'nx.json': settings });
  expect(impactRules.flatMap(({ paths }) => paths)).toContain('ci/**/*.yml/**');
  expect(warnings).toEqual([]);
  expect((await readFiles({ 'graph.json': graph, 'nx.json': '{ "namedInputs": ' })).warnings).toEqual([
    expect.stringContaining('nx.json was left out'),
  ]);
});
