import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const json = (name: string, value: unknown, format?: string) =>
  readFiles({ [name]: JSON.stringify(value) }, { format });

describe('pants dependencies and dependents', () => {
  const forward = { 'app:lib': ['app/a.py:lib'], 'app/a.py:lib': ['//:reqs#six'], '//:reqs#six': [] };
  const backward = { 'app:lib': [], 'app/a.py:lib': ['app:lib'], '//:reqs#six': ['app/a.py:lib'] };
  const unclear = { 'a/x.py': ['b/y.py'], 'b/y.py': [] };

  it.each([
    ['pants-dependencies', 'rdeps.json', forward],
    ['pants-dependents', 'deps.json', backward],
  ])('detects %s by its addresses, whatever its name', async (format, name, lists) => {
    const read = await json(name, lists);
    expect(read.formats).toEqual([format]);
    expect(read.edges).toEqual(['app/a.py:lib -> //:reqs#six', 'app:lib -> app/a.py:lib']);
    expect(read.target('app/a.py:lib').parent).toBe('app:lib');
    expect(read.target('//:reqs#six')).toMatchObject({ external: true, library: 'six' });
    expect(read.warnings).toEqual([]);
  });

  it('falls back on the name, and says that it guessed', async () => {
    const read = await json('dependees.json', unclear);
    expect(read.edges).toEqual(['b/y.py -> a/x.py']);
    expect(read.warnings).toEqual([expect.stringMatching(/is a guess.*format=pants-dependencies/)]);
  });

  it('obeys format=, and warns only where the addresses disagree', async () => {
    expect(await json('a.json', unclear, 'pants-dependents')).toMatchObject({
      edges: ['b/y.py -> a/x.py'],
      warnings: [],
    });
    expect((await json('a.json', forward, 'pants-dependents')).warnings[0]).toContain('look like dependencies');
  });

  it('drops what --closed adds, and warns of --transitive', async () => {
    const files = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => `src/${name}.py`);
    const read = await json('a.json', Object.fromEntries(files.map((file, at) => [file, files.slice(at)])));
    expect(read.edges).toHaveLength(15);
    expect(read.warnings.join()).toContain('--transitive');
  });

  it.each([
    { '*.py': ['black'] },
    { 'build:prod': ['lint:all'] },
    { 'src/a.js': ['src/b.js'] },
    { '//a/b:c': ['//a/d:e'] },
    { 'root//a/b:c': ['root//a/d:e'] },
    { include: ['src/a.py'], exclude: ['src/b.py'] },
    { 'a/x.py': ['b/y.py'], 'b/y.py': 3, 'c/z.py': [] },
  ])('does not claim %j', async (value) => {
    const formats = await json('a.json', value).then((read) => read.formats, String);
    expect(String(formats)).not.toContain('pants-');
  });

  it('refuses a file that is cut off', async () => {
    await expect(readFiles({ a: JSON.stringify(forward).slice(0, -9) })).rejects.toThrow(/truncated/);
  });
});

describe('pants paths', () => {
  it('joins neighbours, and says that the graph is partial', async () => {
    const read = await json('paths.json', [
      ['a/x.py', 'c/z.py'],
      ['a/x.py', 'b/y.py', 'c/z.py'],
    ]);
    expect(read.edges).toEqual(['a/x.py -> b/y.py', 'a/x.py -> c/z.py', 'b/y.py -> c/z.py']);
    expect(read.warnings).toEqual([expect.stringContaining('only the edges on some paths')]);
  });
});

describe('Pants 1 export', () => {
  const exported = {
    libraries: { 'org.acme:log:1.2': { default: '/home/ci/.ivy2/log.jar' } },
    targets: {
      'test/app:app': {
        pants_target_type: 'junit_tests',
        target_type: 'TEST',
        targets: ['3rdparty:log'],
        roots: [{ source_root: '/home/ci/test/app' }],
        globs: { globs: ['test/app/*.java', 'test/app/Main.java'] },
      },
      '3rdparty:log': { pants_target_type: 'jar_library', libraries: ['org.acme:log:1.2'] },
      '3rdparty/go/git.example/acme/cache:lru': { pants_target_type: 'go_remote_library' },
    },
  };

  it('reads kinds, edges and libraries, and no path of the machine', async () => {
    const read = await json('export.json', exported);
    expect(read.edges).toEqual(['test/app:app -> 3rdparty:log']);
    expect(read.target('test/app:app')).toMatchObject({ kind: 'junit_tests', test: true, definedIn: 'test/app/BUILD' });
    expect(read.target('3rdparty:log')).toMatchObject({ library: 'org.acme:log', version: '1.2' });
    expect(read.target('3rdparty/go/git.example/acme/cache:lru').aliases).toEqual(['git.example/acme/cache/lru']);
    expect(read.paths('test/app:app', 'source')).toEqual(['test/app/Main.java']);
    expect(read.warnings).toEqual([expect.stringContaining('--sources')]);
    expect(JSON.stringify(read.targets)).not.toContain('/home/ci');
  });

  it('refuses a file that is cut off', async () => {
    await expect(readFiles({ a: JSON.stringify(exported).slice(0, -2) })).rejects.toThrow(/truncated/);
  });
});

describe('Pants 1 depmap', () => {
  const rows = [
    [0, 'internal-src.app'],
    [1, 'internal-src.core'],
    [2, 'org.acme-log-api-1.2'],
    [1, 'internal-src.web'],
    [2, '*internal-src.core'],
    [3, '*org.acme-log-api-1.2'],
  ] as const;
  const dot = String.raw`digraph "src.app" {
  node [shape=rectangle, colorscheme=set312;];
  "internal-src.app\nJvmBinary" [style=filled, fillcolor=1];
  "internal-src.app\nJvmBinary" -> "org.acme-log-1.2\nJarDependency" [style=dashed];
}`;

  it.each([
    ['  ', ''],
    ['  |', '--'],
  ])('reads a tree indented with "%s%s"', async (indent, join) => {
    const read = await readFiles({ a: rows.map(([depth, id]) => `${indent.repeat(depth)}${join}${id}\n`).join('') });
    expect(read.edges).toEqual([
      'internal-src.app -> internal-src.core',
      'internal-src.app -> internal-src.web',
      'internal-src.core -> org.acme-log-api-1.2',
      'internal-src.web -> internal-src.core',
    ]);
    expect(read.target('org.acme-log-api-1.2')).toMatchObject({ library: 'org.acme-log-api', version: '1.2' });
  });

  it('takes the types out of DOT ids, and refuses DOT that is cut off', async () => {
    const read = await readFiles({ a: dot });
    expect(read.edges).toEqual(['internal-src.app -> org.acme-log-1.2']);
    expect(read.target('internal-src.app').kind).toBe('JvmBinary');
    await expect(readFiles({ a: dot.slice(0, -1) })).rejects.toThrow(/truncated/);
  });
});
