import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const graph = JSON.stringify({
  packages: {
    '': { targets: { PROTO: { hash: 'a' } } },
    app: {
      targets: {
        app: {
          hash: 'b',
          binary: true,
          deps: ['//app:_app#lib'],
          outs: ['app/app'],
          labels: ['go'],
          command: 'hidden',
        },
        '_app#lib': { hash: 'c', srcs: { go: ['app/main.go', 'plz-out/gen/x.go'] }, deps: ['///tools/z//:z'] },
        check: { hash: 'd', test: true, srcs: ['app/a_test.go'], data: ['app/case.json'] },
      },
    },
  },
  subrepos: { 'tools/z': { packages: { '': { targets: { z: { hash: 'e' } } } } } },
}).replace('PROTO', '__proto__');

test('targets have edges, files and flags, but not their commands', async () => {
  const { targets, target, edges, paths } = await readFiles({ graph });
  expect(edges).toEqual(['//app:_app#lib -> ///tools/z//:z', '//app:app -> //app:_app#lib']);
  expect(target('//app:app')).toMatchObject({ kind: 'binary', tags: ['go'], definedIn: 'app/BUILD' });
  expect(target('//app:_app#lib').parent).toBe('//app:app');
  expect(target('///tools/z//:z')).toMatchObject({ external: true, library: 'z' });
  expect(target('//:__proto__').kind).toBe('target');
  expect(paths('//app:app', 'output')).toEqual(['app/app']);
  expect(paths('//app:_app#lib', 'source')).toEqual(['app/main.go']);
  expect(paths('//app:check', 'source')).toEqual(['app/a_test.go', 'app/case.json']);
  expect(JSON.stringify(targets)).not.toContain('hidden');
});

test('a graph that is cut off is refused, and an odd field is named', async () => {
  await expect(readFiles({ graph: graph.slice(0, 200) })).rejects.toMatchObject({ code: 'truncated_input' });
  expect((await readFiles({ graph: graph.replace('["go"]', '7') })).warnings.join()).toMatch('the field "labels"');
});

test("a subrepo's files lie in its folder, unless it is another architecture of the main repository", async () => {
  const packages = { src: { targets: { a: { srcs: ['src/a.cc', '/usr/include/z.h'], outs: ['src/a.o'] } } } };
  const { paths } = await readFiles({
    graph: JSON.stringify({ packages, subrepos: { 'third_party/fmt': { packages }, linux_arm64: { packages } } }),
  });
  expect(paths('///third_party/fmt//src:a', 'source')).toEqual(['/usr/include/z.h', 'third_party/fmt/src/a.cc']);
  expect(paths('///third_party/fmt//src:a', 'output')).toEqual(['third_party/fmt/src/a.o']);
  expect(paths('///linux_arm64//src:a', 'source')).toEqual(paths('//src:a', 'source'));
});
