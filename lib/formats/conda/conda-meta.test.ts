import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const record = (name: string, fields: object = {}) =>
  JSON.stringify({ build: '0', build_number: 0, depends: [], files: [], name, version: '1', ...fields });
const pip = record('pip', {
  depends: ['python>=3.9', '__osx >=11', '_mutex 1.* *_gnu'],
  channel: 'https://me:pw@channels.example/t/tk-123/team/noarch',
  subdir: 'noarch',
  requested_spec: 'pip',
  files: ['lib/python3.13/site-packages/pip.py'],
  paths_data: { paths: [{ _path: 'site-packages/pip.py', sha256: 'AB', size_in_bytes: 7 }] },
});

test('records join by name, without virtual packages, and list what they installed', async () => {
  const { edges, target, warnings } = await readFiles({
    'conda-meta/pip-1-0.json': pip,
    'conda-meta/python-1-0.json': record('python', { depends: ['pip'], requested_spec: 'None' }),
    'conda-meta/history': '==> 2025-01-01 00:00:00 <==',
  });
  expect(edges).toEqual(['pip -> python', 'python -> pip']);
  expect(target('pip')).toMatchObject({ origin: 'channel https://channels.example/team', tags: ['requested'] });
  expect(target('pip').files).toEqual([
    { role: 'output', path: 'lib/python3.13/site-packages/pip.py', sizeBytes: 7, digest: 'ab' },
  ]);
  expect(target('python').tags).toEqual([]);
  expect(warnings.join()).toContain('1 package that others need, such as _mutex');
});

test('two environments stay apart, and a misnamed record is left out', async () => {
  const { labels, warnings } = await readFiles({
    'a/conda-meta/x-1-0.json': record('x'),
    'b/conda-meta/x-1-0.json': record('x'),
    'b/conda-meta/y-1-0.json': record('z'),
  });
  expect(labels).toEqual(['x (a)', 'x (b)']);
  expect(warnings.join()).toContain('it describes z-1-0');
});

test('cut and malformed records are refused', async () => {
  await expect(readFiles({ f: pip.slice(0, -9) })).rejects.toMatchObject({ code: 'truncated_input' });
  await expect(readFiles({ f: record('x', { version: 1 }) })).rejects.toThrow('"version"');
});
