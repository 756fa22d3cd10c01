import { expect, test } from 'vitest';
import { checkoutOf, readWithoutTools } from '@/lib/testing/checkout';

test.each([
  { 'package.json': '{"name":"root","workspaces":["packages/*"]}' },
  { 'package.json': '{"name":"root"}', 'pnpm-workspace.yaml': 'packages:\n  - packages/*' },
])('without a lockfile, manifests give workspaces and the libraries by name', async (root) => {
  const app = {
    name: 'app',
    dependencies: { ui: 'workspace:*', old: 'npm:@scope/pad@^1' },
    devDependencies: { tap: '^18' },
  };
  const read = await readWithoutTools(
    checkoutOf({
      ...root,
      'packages/app/package.json': JSON.stringify(app),
      'packages/ui/package.json': '{"name":"ui","version":"2.0.0"}',
      'packages/broken/package.json': '{{name}}',
      'other/package.json': '{"name":"other"}',
    }),
  );
  expect(read.labels).toEqual(['@scope/pad', 'app', 'root', 'tap', 'ui@2.0.0']);
  expect(read.edges).toEqual(['app -> @scope/pad', 'app -> tap', 'app -> ui@2.0.0']);
  expect(read.target('tap')).toMatchObject({ library: 'tap', version: undefined, origin: 'not pinned' });
});
