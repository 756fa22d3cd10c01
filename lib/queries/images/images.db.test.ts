import { beforeAll, describe, expect, test } from 'vitest';
import { projectWith, type TestProject } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';
import { example } from '@/lib/testing/read-files';

describe('the kiosk image', () => {
  const filesOf = (when) =>
    Object.fromEntries(
      ['pkgdata.tar', 'buildhistory.tar', 'task-depends.dot'].map((name) => [
        name,
        example(`yocto/${when}/${name}.gz`),
      ]),
    );
  let project: TestProject;
  beforeAll(async () => {
    project = await projectWith(filesOf('before'), { commit: 'aaaa' });
    await project.import(filesOf('after'), { commit: 'bbbb' });
  });

  test.each([
    ['aaaa', { produced: 28, link: 4, unattributed: 13 }, ['pkg:packagegroup-kiosk']],
    ['bbbb', { produced: 33, link: 4, unattributed: 13 }, ['pkg:fullutils', 'pkg:packagegroup-kiosk']],
  ])('has every entry explained at %s', async (snapshot, entries, requested) => {
    const [image] = (await project.call('GET images', { snapshot })).items;
    expect(image).toMatchObject({ entries, unreached: [] });
    expect(image.requested.toSorted()).toEqual(requested);
  });

  test('leads from /bin/ls through usrmerge and an alternative to a recipe', async () => {
    expect(await project.call('GET file', { path: '/bin/ls' })).toMatchObject({
      how: 'link',
      hops: ['/usr/bin/ls', '/usr/bin/ls.fullutils'],
      producers: [{ label: 'fullutils', package: 'pkg:fullutils', installed: true }],
    });
  });

  test('changed by three packages, six paths and one link', async () => {
    const { items, packages, paths } = await project.call('GET image/changes');
    expect(packages).toMatchObject({ added: 3, removed: 0 });
    expect(paths).toMatchObject({ added: 6, removed: 0 });
    expect(items.find(({ name }) => name === 'pkg:fullutils').pulledIn).toMatchObject({ from: null });
    expect(items.find(({ name }) => name === 'pkg:root-certs').pulledIn).toMatchObject({ to: 'pkg:telemetry' });
    const changed = (await project.call('GET image/changes', { section: 'paths' })).items;
    expect(changed.filter(({ before, after }) => before && before !== after)).toMatchObject([{ name: '/usr/bin/ls' }]);
  });
});

describe('an image with awkward corners', () => {
  const ships = (name, path, sizeBytes) => [
    { record: 'target', label: `pkg:${name}`, kind: 'package', parent: 'recipe', attributes: { licence: 'MIT' } },
    { record: 'file', label: `pkg:${name}`, role: 'output', path, sizeBytes },
  ];
  const edge = (from, to, type = 'runtime') => ({ record: 'edge', from: `pkg:${from}`, to: `pkg:${to}`, type });
  const link = (path, linksTo) => ({ path, type: 'link', linksTo });
  let project: TestProject;
  beforeAll(async () => {
    const records = recordsExport([
      { record: 'graph', system: 'yocto' },
      { record: 'target', label: 'recipe', kind: 'recipe' },
      ...ships('app', '/usr/bin/[', 1),
      ...ships('alone', '/usr/lib/é.so', 10),
      ...ships('shared', '/etc/resolver', 100),
      ...ships('extra', '/usr/bin/extra', 1000),
      ...ships('spare', '/usr/bin/spare', 5),
      edge('app', 'alone'),
      edge('app', 'shared'),
      edge('app', 'extra', 'recommends'),
      edge('app', 'spare', 'recommends'),
      edge('extra', 'shared'),
      {
        record: 'image',
        name: 'box',
        system: 'yocto',
        installed: ['pkg:app', 'pkg:alone', 'pkg:shared', 'pkg:extra'],
        requested: ['pkg:app'],
        excluded: ['pkg:spare'],
        hasListing: true,
        entries: [
          ...['/usr/bin/[', '/usr/lib/é.so', '/usr/bin/extra', '/etc/passwd'].map((path) => ({ path, type: 'file' })),
          link('/bin', 'usr/bin'),
          link('/usr/bin/test', '['),
          link('/etc/resolver', '../run/resolver'),
          link('/etc/resolv.conf', '/etc/resolver'),
          link('/loop', 'loop'),
        ],
      },
    ]);
    project = await projectWith({ records });
  });

  test.each([
    ['/bin/[', 'produced', '/usr/bin/['],
    ['/usr/lib/é.so', 'produced', '/usr/lib/é.so'],
    ['/bin/test', 'link', '/usr/bin/['],
    ['/etc/resolver', 'produced', '/etc/resolver'],
    ['/etc/resolv.conf', 'unattributed', '/run/resolver'],
    ['/etc/passwd', 'unattributed', '/etc/passwd'],
    ['/loop', 'unattributed', '/loop'],
  ])('%s is %s', async (path, how, resolvesTo) => {
    expect(await project.call('GET file', { path })).toMatchObject({ how, resolvesTo });
  });

  test('a file that was built but not installed says so, and a miss offers near paths', async () => {
    expect(await project.call('GET file', { path: '/usr/bin/spare' })).toMatchObject({
      how: 'absent',
      notInstalled: [{ package: 'pkg:spare' }],
    });
    expect((await project.call('GET file', { path: '/sbin/extra' })).near).toContain('/usr/bin/extra');
  });

  test('a recommendation is told from a need, and takes with it only what nothing else needs', async () => {
    expect(await project.call('GET why-installed', { of: 'pkg:extra' })).toMatchObject({
      onlyRecommended: true,
      path: [{ label: 'pkg:app' }, { label: 'pkg:extra', edge: 'recommends' }],
      leavesWith: { packages: ['pkg:extra'], sizeBytes: 1000 },
    });
    expect((await project.call('GET why-installed', { of: 'pkg:app' })).leavesWith.sizeBytes).toBe(1111);
  });

  test('a package that was kept out says why', async () => {
    expect(await project.call('GET why-installed', { of: 'pkg:spare' })).toMatchObject({
      installed: false,
      reason: expect.stringContaining('exclude it, although pkg:app recommends it'),
    });
  });
});
