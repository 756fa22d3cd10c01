import { describe, expect, test } from 'vitest';
import { checkoutOf, readWithoutTools } from '@/lib/testing/checkout';
import { readFiles } from '@/lib/testing/read-files';

const REGISTRY = 'source = { registry = "https://user:word@registry.example.com/simple" }';
const UV_LOCK = `version = 1
requires-python = ">=3.10"

[[package]]
name = "core"
source = { editable = "libs/core" }
dependencies = [{ name = "knot", version = "2.0", ${REGISTRY}, marker = "python_full_version >= '3.12'" }]

[[package]]
name = "knot"
version = "1.0"
${REGISTRY}

[[package]]
name = "knot"
version = "2.0"
${REGISTRY}

[[package]]
name = "shop"
version = "0.1"
source = { virtual = "." }
dependencies = [{ name = "core" }]

[package.optional-dependencies]
old = [{ name = "knot", version = "1.0" }]

[package.dev-dependencies]
test = [{ name = "tryout" }]

[[package]]
name = "tryout"
version = "8"
${REGISTRY}
`;
const POETRY_LOCK = `[[package]]
name = "Knot_Tie"
version = "1.5"
python-versions = "*"

[[package]]
name = "knot-tie"
version = "2.5"

[[package]]
name = "rope"
version = "3"

[package.dependencies]
"Knot.Tie" = { version = ">=2,<3", optional = true }
unlocked = "*"

[package.extras]
test = ["tryout"]

[[package]]
name = "tryout"
version = "8"

[metadata]
lock-version = "2.1"
`;
const POETRY_PROJECT = `[tool.poetry]
name = "Shop"
version = "0.1"

[tool.poetry.dependencies]
python = "^3.10"
rope = "^3"
knot-tie = [{ version = "^1.2", python = "<3.12" }]

[tool.poetry.group.test.dependencies]
tryout = "*"
`;

const edgesOf = (read, label) => read.target(label).edges.map(({ to, type }) => `${to} ${type}`);

describe('uv.lock', () => {
  test('gives projects their folders, and each edge the version and the type that it names', async () => {
    const read = await readFiles({ 'uv.lock': UV_LOCK });
    expect(read.target('core')).toMatchObject({
      folder: 'libs/core',
      edges: [{ to: 'knot@2.0', via: "python_full_version >= '3.12'" }],
    });
    expect(edgesOf(read, 'shop@0.1')).toEqual(['core runtime', 'knot@1.0 optional', 'tryout@8 dev']);
    expect(read.target('knot@1.0')).toMatchObject({
      external: true,
      library: 'knot',
      origin: 'registry registry.example.com',
    });
  });

  test('is refused where it is cut between two entries', async () => {
    const cut = UV_LOCK.slice(0, UV_LOCK.lastIndexOf('[[package]]'));
    await expect(readFiles({ 'uv.lock': cut })).rejects.toMatchObject({ code: 'truncated_input' });
  });

  test('two locks keep their projects apart, and share their libraries', async () => {
    const { labels } = await readFiles({ 'a/uv.lock': UV_LOCK, 'b/uv.lock': UV_LOCK });
    expect(labels).toEqual([
      'core',
      'core (b/libs/core)',
      'knot@1.0',
      'knot@2.0',
      'shop@0.1',
      'shop@0.1 (b)',
      'tryout@8',
    ]);
  });
});

describe('poetry.lock', () => {
  test('chooses among two pins by range, and takes the project from pyproject.toml', async () => {
    const read = await readFiles({ 'poetry.lock': POETRY_LOCK, 'pyproject.toml': POETRY_PROJECT });
    expect(edgesOf(read, 'rope@3')).toEqual(['knot-tie@2.5 runtime']);
    expect(edgesOf(read, 'shop@0.1')).toEqual(['knot-tie@1.5 runtime', 'rope@3 runtime', 'tryout@8 dev']);
    expect(read.warnings).toEqual([]);
  });

  test('warns of a need that it does not pin, and keeps that', async () => {
    const read = await readFiles({
      'poetry.lock': POETRY_LOCK,
      'pyproject.toml': POETRY_PROJECT.replace('rope =', 'twine ='),
    });
    expect(edgesOf(read, 'shop@0.1')).toContain('twine runtime');
    expect(read.warnings).toEqual([expect.stringContaining('does not pin twine')]);
  });

  test('is refused without its last table', async () => {
    await expect(readFiles({ 'poetry.lock': POETRY_LOCK.split('[metadata]')[0] })).rejects.toMatchObject({
      code: 'truncated_input',
    });
  });
});

test('a pylock.toml without edges says so, and its other pins are not called direct', async () => {
  const lock = `lock-version = "1.0"\ncreated-by = "uv"\n${['rope', 'knot'].map((name) => `[[packages]]\nname = "${name}"\nversion = "1"\n`).join('')}`;
  const read = await readFiles({
    'pylock.toml': lock,
    'pyproject.toml': '[project]\nname = "shop"\ndependencies = ["Rope>=1"]\n',
  });
  expect(read.target('shop').edges).toEqual([
    { to: 'knot@1', type: 'depends', via: 'listed, perhaps indirect' },
    { to: 'rope@1', type: 'runtime' },
  ]);
  expect(read.warnings).toEqual([expect.stringContaining('no dependencies')]);
});

test('a scan reads a workspace once, a project without a lock by its names, and no settings of tools', async () => {
  const read = await readWithoutTools(
    checkoutOf({
      'uv.lock': UV_LOCK,
      'libs/core/pyproject.toml': '[project]\nname = "core"\ndependencies = ["knot"]\n',
      'tool/pyproject.toml': '[project]\nname = "tool"\ndependencies = ["core", "twine==5.0", "wax>=1"]\n',
      'docs/pyproject.toml': '[tool.ruff]\n',
    }),
  );
  expect(edgesOf(read, 'core')).toEqual(['knot@2.0 runtime']);
  expect(edgesOf(read, 'tool')).toEqual(['core runtime', 'twine@5.0 runtime', 'wax runtime']);
  expect(read.targets.filter(({ external }) => !external)).toHaveLength(3);
});
