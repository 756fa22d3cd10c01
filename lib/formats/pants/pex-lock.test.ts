import { expect, test } from 'vitest';
import { checkoutOf, readWithoutTools } from '@/lib/testing/checkout';
import { example, readFiles } from '@/lib/testing/read-files';

function lockOf(requirements, pins) {
  const locked_requirements = Object.entries(pins).map(([label, requires_dists]) => {
    const [project_name, version] = label.split('@');
    return { project_name, version, requires_dists };
  });
  return JSON.stringify({ locked_resolves: [{ locked_requirements }], requirements }, null, 2);
}
const requirement = (address, text, resolve) => ({
  address,
  target_type: 'python_requirement',
  requirements: [text],
  resolve,
});
const METADATA = JSON.stringify({ generated_with_requirements: [], resolve: 'tools' });

test('an extra gives edges only once something asks for it, however indirectly', async () => {
  const pins = {
    'a@1': ['B_b[deep] (>=1); extra == "asked"', 'tryout; extra == "test"', 'absent; os_name == "nt"'],
    'b-b@1': ["c; python_version < '3.9' and extra == 'deep'"],
    'c@1': [],
    'tryout@8': [],
  };
  expect((await readFiles({ lock: lockOf(['a[Asked]', 'tryout'], pins) })).edges).toEqual([
    'a@1 -> b-b@1',
    'b-b@1 -> c@1',
  ]);
});

test('a requirement is pinned by its own resolve, and shows that pin as its version', async () => {
  const names = ['peek.json', 'default.lock', 'legacy.lock'];
  const read = await readFiles(Object.fromEntries(names.map((name) => [name, example(`pants/${name}`)])));
  expect(read.edges.filter((edge) => /-> pydantic@/.test(edge))).toEqual([
    '3rdparty/python#pydantic -> pydantic@2.10.4',
    '3rdparty/python:legacy#pydantic -> pydantic@1.10.19',
    'fastapi@0.115.6 -> pydantic@2.10.4',
  ]);
  expect(read.target('3rdparty/python#pydantic').version).toBe('2.10.4');
  expect(read.target('kombu@5.4.2').definedIn).toBe('3rdparty/python/legacy.lock');
  expect(read.warnings).toEqual([]);
});

test("one resolve's lockfile does not pin another's, and a missing pin is warned of", async () => {
  const peek = [
    requirement('r:a', 'A>=1', 'tools'),
    requirement('r:gone', 'gone', 'tools'),
    requirement('r:other', 'a>=0', 'web'),
    requirement('r:plain', 'a<9'),
  ];
  const read = await readFiles({
    'peek.json': JSON.stringify(peek),
    'x.lock': lockOf(['a'], { 'a@1': [] }),
    'x.lock.metadata': METADATA,
  });
  expect(read.edges).toEqual(['r:a -> a@1']);
  expect(read.target('r:other').version).toBe('>=0');
  expect(read.warnings.join('\n')).toMatch(
    /resolve web[^]*resolve python-default[^]*no pin for 1 requirement, such as r:gone/,
  );
});

test("reads a resolve in uv's format, without its made-up root", async () => {
  const entry = (name, version, source) =>
    `[[package]]\nname = "${name}"\nversion = "${version}"\nsource = { ${source} }\n`;
  const lock = `version = 1\nrequires-python = ">=3"\n${entry('a', '1', 'registry = "r"')}${entry('pants-lockfile-for-tools', '0.0.0', 'virtual = "."')}`;
  const read = await readFiles({ 'peek.json': JSON.stringify([requirement('r:a', 'a', 'tools')]), 'tools.lock': lock });
  expect([read.labels, read.edges]).toEqual([['a@1', 'r:a'], ['r:a -> a@1']]);
});

test('without Pants, a scan still gives the libraries of the lockfiles that pants.toml names', async () => {
  const files = {
    'pants.toml': '[python.resolves]\ntools = "locks/tools.lock"\n',
    'locks/tools.lock': lockOf([], { 'a@1': [] }),
  };
  expect((await readWithoutTools(checkoutOf(files))).target('a@1').definedIn).toBe('locks/tools.lock');
});
