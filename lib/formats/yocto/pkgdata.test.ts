import { describe, expect, it } from 'vitest';
import { example, readFiles, type Files } from '@/lib/testing/read-files';

function built(name: string, recipe: string, lines: string[] = [], machine = 'board'): Files {
  const file = `pkgdata/${machine}/runtime/${name}`;
  return {
    [file]: [`PN: ${recipe}`, 'PV: 1.0', 'PR: r0', 'PKGV: 1.0', ...lines, ''].join('\n'),
    [`${file}.packaged`]: '',
  };
}

describe('pkgdata', () => {
  it('gives packages with their names, details and files, less those that came out empty', async () => {
    const { target, paths, labels } = await readFiles({ 'pkgdata.tar': example('yocto/after/pkgdata.tar.gz') });
    expect(target('pkg:pixel++')).toMatchObject({
      parent: 'pixel++',
      version: '1:2.0-r0',
      aliases: ['libpixel2'],
      attributes: { LICENSE: 'Apache-2.0', SUMMARY: 'Drawing library', PKGSIZE: 13985 },
    });
    expect(paths('pkg:root-certs', 'output')).toContain('/usr/share/certs/Főtanúsítvány Root.crt');
    expect(labels).not.toContain('pkg:pixel++-staticdev');
  });

  it('gives the winning links of all packages where no image came', async () => {
    const { images } = await readFiles({ 'pkgdata.tar': example('yocto/after/pkgdata.tar.gz') });
    expect(images).toMatchObject([{ name: 'all packages', installed: undefined, hasListing: false }]);
    expect(images[0]!.entries).toContainEqual({ path: '/usr/bin/ls', type: 'link', linksTo: '/usr/bin/ls.fullutils' });
  });

  it('reads the old syntax, and resolves needs by name and then by provider', async () => {
    const { target } = await readFiles({
      ...built('till', 'till', [
        'LICENSE: MIT',
        'LICENSE_till: BSD',
        'RDEPENDS_till: zlib (>= 1.2) rtld(GNU_HASH) missing',
        'RRECOMMENDS_till: fonts',
        'RSUGGESTS_till: games',
      ]),
      ...built('glibc', 'glibc', ['RPROVIDES_glibc: rtld(GNU_HASH) zlib']),
      ...built('zlib', 'zlib'),
      ...built('fonts', 'fonts'),
      ...built('games', 'games'),
    });
    expect(target('pkg:till').attributes.LICENSE).toBe('BSD');
    expect(target('pkg:till').edges).toEqual([
      { to: 'pkg:fonts', type: 'recommends' },
      { to: 'pkg:glibc', type: 'runtime', via: 'rtld(GNU_HASH)' },
      { to: 'pkg:zlib', type: 'runtime' },
    ]);
  });

  it('passes over the copies that links become in a zip', async () => {
    const files = built('glibc', 'glibc');
    const copy = files['pkgdata/board/runtime/glibc']!;
    const { labels } = await readFiles({ ...files, 'pkgdata/board/runtime-reverse/libc6': copy });
    expect(labels).toEqual(['glibc', 'pkg:glibc']);
  });

  it('keeps packages with files, and warns, where the markers were lost', async () => {
    const files = { ...built('a', 'a', ['FILES_INFO: {"/a": 1}']), ...built('a-doc', 'a') };
    const unmarked = Object.entries(files).filter(([name]) => !name.endsWith('.packaged'));
    const { labels, warnings } = await readFiles(Object.fromEntries(unmarked));
    expect(labels).toEqual(['a', 'pkg:a']);
    expect(warnings.join()).toContain('.packaged');
  });

  describe('of two machines', () => {
    const tree = {
      ...built('kernel', 'linux-a', ['FILES_INFO: {"/boot/a": 1}'], 'alpha'),
      ...built('kernel', 'linux-b', ['FILES_INFO: {"/boot/b": 1}'], 'beta'),
      ...built('libc', 'libc', ['FILES_INFO: {"/lib/libc": 1, "/lib/ld-a": 1}'], 'alpha'),
      ...built('libc', 'libc', ['FILES_INFO: {"/lib/libc": 2, "/lib/ld-b": 1}'], 'beta'),
    };

    it("takes the image's machine, and tells a namesake apart by its recipe", async () => {
      const manifest = 'kernel beta 1.0-r0\nlibc arm 1.0-r0\n';
      const { target, paths, images } = await readFiles({ ...tree, 'shop-beta.rootfs.manifest': manifest });
      expect(images).toMatchObject([{ name: 'shop', installed: ['pkg:kernel', 'pkg:libc'] }]);
      expect(target('pkg:kernel').parent).toBe('linux-b');
      expect(paths('pkg:kernel@linux-a', 'output')).toEqual(['/boot/a']);
      expect(paths('pkg:libc', 'output')).toEqual(['/lib/ld-b', '/lib/libc']);
    });

    it('lists a shared file once, and warns, where no image chooses', async () => {
      const { paths, warnings } = await readFiles(tree);
      expect(paths('pkg:libc', 'output')).toEqual(['/lib/ld-a', '/lib/ld-b', '/lib/libc']);
      expect(warnings.join()).toContain('alpha and beta');
    });
  });

  it.each([
    ['FILES_INFO: {"/a": 1, "/b', 'truncated_input'],
    ['FILES_INFO: {"/a" 1}', 'malformed_input'],
    ['FILES_INFO: {"/a": "large"}', 'malformed_input'],
  ])('refuses %s', async (line, code) => {
    await expect(readFiles(built('a', 'a', [line]))).rejects.toMatchObject({ code });
  });
});
