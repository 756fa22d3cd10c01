import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';

const peek = (...records: object[]) => readFiles({ 'peek.json': JSON.stringify(records, null, 2) });
const acme = await readFiles({ 'peek.json': example('pants/peek.json') });
const edgesOf = (read: typeof acme, label: string) =>
  Object.fromEntries(read.target(label).edges.map(({ to, type, via }) => [to, `${type} ${via}`]));

describe('pants peek', () => {
  it('reads every target with its kind, place and tags', () => {
    expect(acme.formats).toEqual(['pants-peek']);
    expect(acme.labels).toHaveLength(54);
    expect(acme.warnings).toEqual([]);
    expect(acme.target('src/python/api/routes/orders.py:../lib')).toMatchObject({
      kind: 'python_source',
      folder: 'src/python/api/routes',
      definedIn: 'src/python/api/BUILD',
    });
    expect(acme.target('//:license')).toMatchObject({ folder: '', definedIn: 'BUILD' });
    expect(acme.target('src/python/api:server').tags).toEqual(['deploy', 'team:api']);
  });

  it.each([
    ['src/python/core/money.py@resolve=legacy', 'src/python/core@resolve=legacy'],
    ['src/python/core/schemas/v2/user.json:../../schemas', 'src/python/core:schemas'],
    ['3rdparty/python#fastapi', '3rdparty/python:python'],
    ['deploy/worker@.service:units', 'deploy:units'],
    ['src/python/worker/main.py', 'src/python/worker:worker'],
  ])('finds the generator of %s', (label, parent) => {
    expect(acme.target(label).parent).toBe(parent);
    expect(acme.target(parent).generator).toBe(true);
  });

  it('finds the generator of a file that an override parametrizes further', async () => {
    const read = await peek(
      { address: 'a:t@resolve=x', target_type: 'python_tests', dependencies: [], sources: ['a/b.py'] },
      { address: 'a/b.py:t@db=pg,resolve=x', target_type: 'python_test', dependencies: [], sources: ['a/b.py'] },
    );
    expect(read.target('a/b.py:t@db=pg,resolve=x')).toMatchObject({ parent: 'a:t@resolve=x', test: true });
    expect(read.target('a:t@resolve=x').test).toBeFalsy();
  });

  it('names the library behind a requirement', () => {
    expect(acme.target('3rdparty/python#PyYAML')).toMatchObject({ external: true, library: 'pyyaml' });
    expect(acme.target('3rdparty/python:legacy#celery').origin).toBe('resolve legacy');
    expect(acme.target('3rdparty/python:legacy').external).toBeFalsy();
  });

  it('tells written, inferred and generated edges apart', () => {
    expect(edgesOf(acme, 'src/python/core/models.py@resolve=legacy')).toMatchObject({
      'src/python/core/schemas/order.json:../schemas': 'build declared',
      '3rdparty/python:legacy#pydantic': 'build inferred',
    });
    expect(edgesOf(acme, 'deploy:units')).toEqual({ 'deploy/worker@.service:units': 'build generates' });
    expect(edgesOf(acme, 'deploy:bundle')).toEqual({
      '//:license': 'build files',
      'deploy/worker@.service:units': 'build files',
      'src/python/worker:bin': 'build packages',
    });
  });

  it('knows files with no ending, and folders with a dot', async () => {
    const read = await peek(
      { address: 'a.io:docs', target_type: 'files', dependencies: ['a.io/NOTICE:docs'], sources: ['a.io/NOTICE'] },
      { address: 'a.io/NOTICE:docs', target_type: 'file', dependencies: [], sources: ['a.io/NOTICE'] },
      {
        address: 'a.io:check',
        target_type: 'experimental_test_shell_command',
        goals: ['test'],
        dependencies: ['a.io/NOTICE:docs'],
        runtime_package_dependencies: [':docs'],
      },
    );
    expect(edgesOf(read, 'a.io:docs')).toEqual({ 'a.io/NOTICE:docs': 'build generates' });
    expect(edgesOf(read, 'a.io:check')).toEqual({ 'a.io/NOTICE:docs': 'runtime runtime_package_dependencies' });
    expect(read.target('a.io:check')).toMatchObject({ folder: 'a.io', test: true });
  });

  it('keeps every field, but neither nulls nor the values of variables', async () => {
    const rules = [{ action: 'DENY', origin_address: 'a:a', dependency_address: 'b:b' }];
    const kept = { _applicable_dep_rules: rules, resolve: 'x', sources_raw: ['*.py'], team: { size: 3 } };
    const hidden = { description: null, extra_env_vars: ['DSN=hunter2', 'HOME'], env: { DSN: 'hunter2' } };
    const read = await peek({ address: 'a:a', target_type: 'plugin', dependencies: [], ...kept, ...hidden });
    expect(read.target('a:a').attributes).toEqual({ ...kept, extra_env_vars: ['DSN', 'HOME'], env: ['DSN'] });
  });

  it('joins the arrays that xargs leaves, and warns of addresses with no record', async () => {
    const record = (address: string, to: string) => JSON.stringify([{ address, dependencies: [to] }]);
    const read = await readFiles({ out: `[]\n${record('a/x.py', 'b/y.py')}\n${record('b/y.py', 'Flask==3.0.0')}` });
    expect(read.edges).toEqual(['a/x.py -> b/y.py', 'b/y.py -> Flask==3.0.0']);
    expect(read.paths('a/x.py', 'source')).toEqual(['a/x.py']);
    expect(read.target('Flask==3.0.0')).toMatchObject({ library: 'flask', version: '3.0.0', folder: '' });
    expect(read.warnings).toEqual([expect.stringContaining('1 address that it does not describe')]);
  });

  it('resolves the BUILD text that 2.7 prints', async () => {
    const read = await peek(
      { address: 'app:tests', target_type: 'python_tests', dependencies: ['//lib:lib'] },
      { address: 'app', target_type: 'python_library', dependencies: [':data', '!x:y'], sources: ['a.py', '*.pyi'] },
      { address: 'app:data', target_type: 'resources', dependencies: null, sources: null },
      { address: 'lib', target_type: 'python_library', dependencies: null, sources: ['*.py'] },
    );
    expect(read.labels).toEqual(['app', 'app:data', 'app:tests', 'lib']);
    expect(read.edges).toEqual(['app -> app:data', 'app:tests -> lib']);
    expect(edgesOf(read, 'app:tests')).toEqual({ lib: 'build declared' });
    expect(read.paths('app', 'source')).toEqual(['app/a.py']);
    expect(read.target('app').attributes.sources_raw).toEqual(['a.py', '*.pyi']);
    expect(read.target('app:tests').test).toBe(true);
    expect(read.warnings).toEqual([expect.stringContaining('2.7')]);
  });

  it('refuses a file that is cut off, and names a field of the wrong type', async () => {
    await expect(readFiles({ 'peek.json': example('pants/peek.json').subarray(0, 5000) })).rejects.toThrow(/truncated/);
    expect((await peek({ address: 'a:a', dependencies: [1] })).warnings.join()).toMatch(
      /"dependencies.0".*list of names/,
    );
  });
});

describe('what a target packages', () => {
  const template = '${spec_path_normalized}/${target_name_normalized}${file_suffix}';

  it.each([
    ['src/app:bin', 'pex_binary', {}, ['dist/src.app/bin.pex']],
    ['//:bin', 'pex_binary', { output_path: template }, ['dist/bin.pex']],
    ['app:bins#main.py@py=3.12', 'pex_binary', {}, ['dist/app/main_py@py=3_12.pex']],
    ['app:bin', 'pex_binary', { output_path: 'bin/app' }, ['dist/bin/app']],
    ['cmd/serve:serve', 'go_binary', {}, ['dist/cmd.serve/serve']],
    ['app:all', 'archive', { format: 'tar.gz' }, ['dist/app/all.tar.gz']],
    ['app:x', 'plugin_bundle', { output_path: template }, []],
    ['app:lib', 'python_sources', {}, []],
    [
      'app:dist',
      'python_distribution',
      { provides: { name: 'Acme.App', version: '2.0' }, sdist: false },
      ['dist/acme_app-2.0-py3-none-any.whl'],
    ],
  ])('%s, a %s with %j', async (address, target_type, fields, paths) => {
    expect((await peek({ address, target_type, ...fields })).paths(address, 'output')).toEqual(paths);
  });

  it('names an image as far as its fields settle the name', async () => {
    expect(acme.target('src/python/api:image').aliases).toEqual(['acme/api', 'acme/api:latest']);
    const fields = { repository: '{directory}/{name}', registries: ['registry.example', '@prod'], image_tags: ['1'] };
    const read = await peek({ address: 'src/shop:web', target_type: 'docker_image', ...fields });
    expect(read.paths('src/shop:web', 'output')).toEqual([
      'dist/src.shop/web.docker-info.json',
      'registry.example/shop/web:1',
    ]);
  });
});
