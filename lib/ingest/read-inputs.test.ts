import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { tarOf, zipOf, zstdOf } from '@/lib/testing/archives';
import { eventsExport, peekExport } from '@/lib/testing/exports';
import { example, readFiles } from '@/lib/testing/read-files';

const peek = peekExport({ 'café:app': { dependencies: ['lib:lib'] }, 'lib:lib': {} });
const stamped = (text: string, stamp: string) => text.replace(/^/gm, stamp);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a file as people save it reads as the clean one does', () => {
  const forms = {
    'with a byte-order mark': () => `\ufeff${peek}`,
    'in UTF-16 from PowerShell': () => utf16(`\ufeff${peek.replaceAll('\n', '\r\n')}`),
    'in UTF-16, big-endian': () => utf16(`\ufeff${peek}`).swap16(),
    'in UTF-16 with no mark': () => utf16(peek),
    'in Latin-1': () => Buffer.from(peek, 'latin1'),
    'with carriage returns alone': () => peek.replaceAll('\n', '\r'),
    'with NUL bytes': () => `${peek.replace('lib:lib', 'lib\0:lib')}\0\0\0`,
    'with colours': () => peek.replace(/"address"/g, '\x1b[34;1m$&\x1b[0m'),
    'between lines of chatter': () => `12:00:01.10 [INFO] Initializing scheduler...\n${peek}\n[WARN] done\n`,
    'stamped by GitHub': () => stamped(peek, '2026-01-02T03:04:05.1234567Z '),
    'stamped by GitLab': () => stamped(peek, '2026-01-02T03:04:05.123456Z 01O '),
    'stamped by Jenkins': () => stamped(peek, '[2026-01-02T03:04:05.123Z] '),
    'in gzip': () => gzipSync(peek),
    'in two gzip members': () => Buffer.concat([gzipSync(peek.slice(0, 50)), gzipSync(peek.slice(50))]),
    'in zstd': () => zstdOf(peek),
    'in a tar': () => tarOf({ './out/x': peek }),
    'in a zip': () => zipOf({ x: peek }),
    'nested as a CI artifact': async () =>
      zipOf({ 'inner.zip': zipOf({ 'a.tgz': gzipSync(await tarOf({ 'p.gz': gzipSync(peek) })) }) }),
  };
  test.each(Object.entries(forms))('%s', async (_, make) => {
    for (const chunkBytes of [7, 65_536])
      expect((await readFiles({ 'any name': await make() }, { chunkBytes })).edges).toEqual(['café:app -> lib:lib']);
  });

  test('a character that straddles two reads survives beside a stray Latin-1 byte', async () => {
    const console = `${'é€😀'.repeat(30_000)}\nSTRAY\n`;
    const bytes = Buffer.from(eventsExport({ uuid: 'u', console }));
    bytes[bytes.indexOf('STRAY')] = 0xe9;
    expect((await readFiles({ bep: bytes }, { chunkBytes: 1001 })).builds[0].log).toEqual([
      'é€😀'.repeat(30_000),
      'éTRAY',
    ]);
  });
});

describe('folders and archives', () => {
  test('unrelated files, links and Mac litter are skipped and counted', async () => {
    const archive = await tarOf(
      { 'peek.json': peek, 'README.md': '# Hello', empty: '', '__MACOSX/._peek.json': peek },
      { link: '/etc/passwd' },
    );
    const { inputs, skipped } = await readFiles({
      'out.tar': archive,
      'folder/photo.png': Buffer.from([0x89, 0x50, 0, 1]),
    });
    expect(inputs).toEqual([{ name: 'out.tar/peek.json', format: 'pants-peek', fileCount: 1 }]);
    expect(skipped.count).toBe(5);
  });

  test('a damaged archive that only lies in the folder is a warning', async () => {
    const { warnings, labels } = await readFiles({
      'f/peek.json': peek,
      'f/old.jar': zipOf({ a: 'b' }).subarray(0, 40),
    });
    expect([labels.length, warnings]).toEqual([2, [expect.stringContaining('f/old.jar')]]);
  });

  test('a log in a cut-off gzip is an incomplete build', async () => {
    const packed = gzipSync(example('bazel/bep-green.json.gz'));
    expect((await readFiles({ 'bep.gz': packed.subarray(0, packed.length / 2) })).builds[0].run.outcome).toBe(
      'incomplete',
    );
  });
});

describe('a refusal names the file, the cause and what to do', () => {
  const nested = (depth: number) => (depth === 0 ? Buffer.from(peek) : gzipSync(nested(depth - 1)));
  test.each([
    ['empty', () => '', 'empty_input', /^x is empty\..*run it again/],
    ['blank', () => gzipSync(' \n'), 'empty_input', /^x is empty/],
    ['unknown', () => 'Dear diary,', 'unknown_format', /^x: .*known format.*buildatlas formats/],
    ['cut off', () => peek.slice(0, 95), 'truncated_input', /^x, line 6: .*truncated.*pants peek ::/],
    ['a cut-off gzip', () => gzipSync(peek).subarray(0, 20), 'truncated_input', /^x: .*truncated/],
    ['a cut-off zstd', () => zstdOf(peek).subarray(0, 60), 'truncated_input', /^x: .*truncated/],
    ['a cut-off zip', () => zipOf({ a: peek }).subarray(0, 60), 'truncated_input', /^x: .*truncated/],
    [
      'a tar cut inside an entry',
      async () => (await tarOf({ a: peek, b: 'b'.repeat(900) })).subarray(0, 2000),
      'truncated_input',
      /^x: .*truncated/,
    ],
    [
      'a tar cut between entries',
      async () => (await tarOf({ a: peek, b: 'b' })).subarray(0, 1024),
      'truncated_input',
      /^x: .*truncated/,
    ],
    [
      'a cut-off graph in an archive',
      () => tarOf({ 'a.json': peek.slice(0, 95) }),
      'truncated_input',
      /^x\/a\.json, line 6/,
    ],
    ['an archive of nothing known', () => tarOf({ 'a.txt': 'a' }), 'unknown_format', /among 1 file \(x\/a\.txt\)/],
    ['xz', () => Buffer.from('fd377a585a000004', 'hex'), 'unknown_format', /packed with xz.*Use gzip/],
    ['packed too deep', () => nested(10), 'too_large', /limit of 8 levels/],
  ])('%s', async (_, make, code, message) => {
    await expect(readFiles({ x: await make() })).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test('one unknown file among chosen ones refuses them all', () =>
    expect(readFiles({ 'peek.json': peek, 'notes.txt': 'hello' })).rejects.toThrow('notes.txt'));

  test('an unknown format name lists the known ones', () =>
    expect(readFiles({ x: peek }, { format: 'nope' })).rejects.toThrow('pants-peek'));
});
