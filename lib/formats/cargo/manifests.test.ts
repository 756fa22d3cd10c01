import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { checkoutOf, readWithoutTools } from '@/lib/testing/checkout';
import { readFiles } from '@/lib/testing/read-files';
import { metadataFromManifests } from './manifests';

const WORKSPACE = {
  'Cargo.toml': `
    [workspace]
    members = ["crates/*"]
    exclude = ["crates/old"]
    package = { version = "1.2.0", edition = "2021", license = "MIT" }
    [workspace.dependencies]
    base = { path = "support/base", package = "shop-base" }
    serde = "1"
    [patch.crates-io]
    macros = { path = "crates/macros" }`,
  'crates/app/Cargo.toml': `
    package = { name = "app", version.workspace = true, license.workspace = true, edition.workspace = true }
    [dependencies]
    base.workspace = true
    serde = { workspace = true, optional = true }
    macros = "0.3"
    [target.'cfg(unix)'.dev-dependencies]
    old-macros = { package = "macros", version = "0.1" }`,
  'crates/app/src/main.rs': '',
  'crates/app/src/bin/tool/main.rs': '',
  'crates/macros/Cargo.toml': 'package = { name = "macros", version = "0.3.1" }\nlib.proc-macro = true',
  'crates/macros/src/lib.rs': '',
  'crates/old/Cargo.toml': 'package.name = "old"',
  'support/base/Cargo.toml': 'package.name = "shop-base"',
  'support/base/src/lib.rs': '',
};

test('without a lockfile, manifests give members, patches and the libraries by name', async () => {
  const read = await readWithoutTools(checkoutOf(WORKSPACE));
  expect(read.labels).toEqual(['app@1.2.0', 'macros', 'macros@0.3.1', 'serde', 'shop-base@0.0.0']);
  expect(read.target('app@1.2.0').edges.map(({ to }) => to)).toEqual(expect.arrayContaining(read.labels.slice(1)));
  expect(read.target('app@1.2.0').edges).toContainEqual(expect.objectContaining({ to: 'serde', type: 'optional' }));
  expect(read.target('serde')).toMatchObject({ library: 'serde', version: undefined, origin: 'registry crates-io' });
  expect(read.target('macros@0.3.1')).toMatchObject({ folder: 'crates/macros', external: false, library: undefined });
  expect(read.warnings).toEqual([]);
});

test.skipIf(spawnSync('cargo', ['--version']).status !== 0)('manifests give the graph that Cargo gives', async () => {
  const checkout = checkoutOf(WORKSPACE);
  const real = spawnSync('cargo', ['metadata', '--format-version=1', '--no-deps', '--offline'], { cwd: checkout.root });
  expect(real.status, real.stderr.toString()).toBe(0);
  const ours = await readFiles({ metadata: JSON.stringify(metadataFromManifests(checkout, '', true)) });
  expect(ours.targets).toEqual((await readFiles({ metadata: real.stdout })).targets);
  expect(ours.labels).toHaveLength(3);
});

test('a manifest that is not TOML is named', () => {
  const checkout = checkoutOf({ ...WORKSPACE, 'crates/macros/Cargo.toml': '[package' });
  expect(() => metadataFromManifests(checkout, '', false)).toThrow('crates/macros/Cargo.toml is not a valid manifest.');
});
