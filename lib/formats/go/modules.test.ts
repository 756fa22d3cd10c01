import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const listed = (path: string, folder: string, module: object = { Main: true }, Imports: string[] = []) =>
  JSON.stringify({
    Dir: folder,
    ImportPath: path,
    GoFiles: ['a.go'],
    Imports,
    Module: { Path: path, Dir: folder, ...module },
  });

test.each([
  ['r/services/api/list.json', 'x.example/shop', '/ci/shop/services/api', 'services/api/a.go'],
  ['r/api/list.json', 'x.example/shop/api/v2', '/app', 'api/a.go'],
  ['r/api/list.json', 'x.example/shop', 'C:\\ci\\api', 'api/a.go'],
  ['list.json', 'github.com/acme/shop/api/v2', '/ci/shop/api', 'api/a.go'],
  ['list.json', 'github.com/acme/shop/v2', '/ci/shop', 'a.go'],
  ['r/exports/list.json', 'x.example/shop', '/ci/shop', 'a.go'],
])("the sources in %s of %s, made in %s, have the repository's paths", async (name, path, folder, source) => {
  expect((await readFiles({ [name]: listed(path, folder) })).paths(path, 'source')).toEqual([source]);
});

const API = 'x.example/shop/api';
const CORE = 'x.example/shop/core';
const graphs = {
  'r/api/graph.txt': `${API} ${CORE}@v1.2.0\n${CORE}@v1.2.0 y.example/decimal@v1.0.0\n`,
  'r/core/graph.txt': `${CORE} y.example/decimal@v1.4.0\n`,
};
const apiList = (core: object) =>
  listed(CORE, '/ci/core', { Version: 'v1.2.0', ...core }) + listed(API, '/ci/api', undefined, [CORE]);

test('a sibling module is our own', async () => {
  const { edges, labels, target } = await readFiles(graphs);
  expect(labels).toEqual([API, CORE, 'y.example/decimal@v1.4.0']);
  expect(edges).toEqual([`${API} -> ${CORE}`, `${CORE} -> y.example/decimal@v1.4.0`]);
  expect(target(CORE).definedIn).toBe('core/go.mod');
});

test('a sibling that was not exported is our own if a folder replaces it', async () => {
  const { edges, target } = await readFiles({
    'r/api/graph.txt': graphs['r/api/graph.txt'],
    'r/api/list.json': apiList({ Replace: { Path: '../core' } }),
  });
  expect(target(CORE)).toMatchObject({
    external: false,
    library: undefined,
    folder: 'core',
    parent: `${CORE} (module)`,
  });
  expect(edges).toContain(`${CORE} (module) -> y.example/decimal@v1.0.0`);
});

test('the published copy of a sibling stays a library, and does not make our package one', async () => {
  const { target } = await readFiles({
    ...graphs,
    'r/api/list.json': apiList({}),
    'r/core/list.json': listed(CORE, '/ci/core'),
  });
  expect(target(`${CORE}@v1.2.0`).external).toBe(true);
  expect(target(CORE)).toMatchObject({ external: false, library: undefined, version: undefined });
});
