import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { delimited, proto } from '@/lib/formats/bazel/testing/inputs';
import { LIMITS, MEGABYTE, type LimitName } from '@/lib/runtime/limits';
import { tarOf, zipOf, zstdOf } from '@/lib/testing/archives';
import { eventsExport, peekExport } from '@/lib/testing/exports';
import { readFiles, type Files } from '@/lib/testing/read-files';
import { readInputs } from './read-inputs';

afterEach(() => vi.unstubAllEnvs());

const peek = peekExport({ 'a:a': {} });
const filler = 'x'.repeat(1.5 * MEGABYTE);
const pastLimit = (name: LimitName) => ({ code: 'too_large', message: expect.stringContaining(LIMITS[name].variable) });

/** Read with the limit at `enough`, and refused with it at one less. */
async function expectBound(name: LimitName, enough: number, files: Files) {
  for (const chunkBytes of [4096, 4 * MEGABYTE]) {
    vi.stubEnv(LIMITS[name].variable, String(enough));
    expect((await readFiles(files, { chunkBytes })).inputs).not.toEqual([]);
    vi.stubEnv(LIMITS[name].variable, String(enough - 1));
    await expect(readFiles(files, { chunkBytes })).rejects.toMatchObject(pastLimit(name));
  }
}

describe('the expanded size', () => {
  test.each<[string, () => Files | Promise<Files>]>([
    ['a plain file', () => ({ a: peek + filler })],
    ['gzip', () => ({ a: gzipSync(peek + filler) })],
    ['zstd', () => ({ a: Buffer.concat([zstdOf(peek), ...Array(15).fill(zstdOf(filler.slice(0, 100_000)))]) })],
    [
      'several files together',
      () => ({ a: gzipSync(peek + filler.slice(700_000)), b: gzipSync(peek + filler.slice(700_000)) }),
    ],
    ['a skipped entry of a tar', async () => ({ a: await tarOf({ peek, filler }) })],
    ['a skipped entry of a tar.gz in a folder', async () => ({ 'f/a': gzipSync(await tarOf({ filler, peek })) })],
    ['a skipped entry of a zip', () => ({ 'f/a': zipOf({ filler, peek }) })],
    ['what a zip takes on disk', () => ({ a: Buffer.concat([zipOf({}), Buffer.from(filler), zipOf({})]), peek })],
  ])('counts %s', async (_, make) => expectBound('expandedMb', 2, await make()));

  test('is not taken for damage when it is passed inside an entry that is being parsed', async () =>
    expectBound('expandedMb', 2, { 'f/a': gzipSync(await tarOf({ peek: peek + filler })) }));
});

test('files are counted with the entries and links of archives', async () =>
  expectBound('files', 6, { peek, tar: await tarOf({ zip: zipOf({ a: '', b: '' }) }, { link: 'a' }) }));

test('each archive and compression is a level of packing', async () =>
  expectBound('packing', 3, { a: zipOf({ b: gzipSync(await tarOf({ peek })) }) }));

const lists = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const goEvent = (fields: string) => `{"Action":"pass","Package":"p",${fields}}\n`;
const junit = (body: string) => `<testsuite name="s"><testcase name="t">${body}</testcase></testsuite>`;
const records = (attribute: string) =>
  [
    '{"record":"buildatlas","version":1}',
    '{"record":"graph","system":"s"}',
    `{"record":"target","label":"a","attributes":{"token":${attribute}}}`,
    '{"record":"end"}',
  ].join('\n');

describe('nesting', () => {
  const forms = {
    'JSON Lines': (depth: number) => records(lists(depth - 2)),
    'a member of a JSON list': (depth: number) => peek.replace('[]', `$&, "deep": ${lists(depth - 2)}`),
    'JSON in a log': (depth: number) => goEvent(`"deep":${lists(depth - 1)}`),
    XML: (depth: number) => junit('<a>'.repeat(depth - 2) + '</a>'.repeat(depth - 2)),
    DOT: (depth: number) => `digraph ${'{'.repeat(depth)} a -> b ${'}'.repeat(depth)}`,
  };
  describe.each(Object.entries(forms))('of %s', (_, make) => {
    test('is bounded', () => expectBound('nesting', 20, { a: make(20) }));

    test('is read to the standard limit, and refused far past it', async () => {
      expect((await readFiles({ a: make(LIMITS.nesting.standard) })).inputs).toHaveLength(1);
      await expect(readFiles({ a: make(200_000) })).rejects.toMatchObject(pastLimit('nesting'));
    });
  });

  test('does not count brackets in strings, or side by side', async () => {
    const attribute = JSON.stringify([`"${'['.repeat(2000)}`, ...Array(2000).fill([])]);
    expect((await readFiles({ a: records(attribute) })).labels).toEqual(['a']);
  });

  test.each([
    ['pnpm-lock.yaml', `lockfileVersion: '9.0'\nimporters:\n  .: ${lists(200_000)}\n`, /nested more than 100/],
    ['buildatlas.rules.yaml', `rules: ${lists(200_000)}\n`, /nesting exceeded/],
    ['Cargo.lock', `[[package]]\nname = "a"\nversion = ${lists(200_000)}\n\n[b]\n`, /TOML is not valid/],
  ])('of %s is bounded by its parser', (name, text, message) =>
    expect(readFiles({ [name]: text })).rejects.toMatchObject({ status: 422, message: expect.stringMatching(message) }),
  );
});

describe('one piece', () => {
  const rule = (name: string) => proto([1, 1], [2, proto([1, name], [2, 'alias'])]);
  test.each<[string, () => Files]>([
    ['a line', () => ({ a: `${goEvent('"Elapsed":1')}${filler}\nend\n` })],
    ['a last line with no end', () => ({ a: goEvent('"Elapsed":1') + filler })],
    ['a JSON event', () => ({ a: eventsExport({ uuid: 'u', console: filler }) })],
    ['an XML text', () => ({ a: junit(`<system-out>${filler}</system-out>`) })],
    ['an XML element', () => ({ a: junit('<a/>'.repeat(filler.length / 4)) })],
    ['a binary message', () => ({ a: delimited(rule('//a:a'), rule(`//a:${filler}`)) })],
    ['a DOT string of many lines', () => ({ a: `digraph { a [label="${'x\n'.repeat(filler.length / 2)}"] }` })],
    ['a file that is read whole', () => ({ 'tracked-files.txt': 'x\n'.repeat(filler.length / 2) })],
    ['a list with NULs', () => ({ 'tracked-files.txt': 'src/a\0'.repeat(filler.length / 6) })],
  ])('is bounded: %s', (_, make) => expectBound('lineMb', 2, make()));

  test.each([
    ['line', goEvent('"Elapsed":1'), 'a, line 2, is past the limit of 1 MB'],
    ['JSON string', `${peek}\n["`, 'is past the limit of 1 MB'],
    ['XML comment', '<testsuite name="s">\n<testcase name="t"/><!--', 'a, line 1, is past the limit of 1 MB'],
  ])('an endless %s is refused without waiting for its end', async (_, start, message) => {
    vi.stubEnv(LIMITS.lineMb.variable, '1');
    async function* endless() {
      yield Buffer.from(start);
      for (;;) yield Buffer.alloc(65_536, 'x');
    }
    await expect(readInputs([{ name: 'a', bytes: endless() }])).rejects.toThrow(message);
  });

  test('many small XML elements do not add up', async () => {
    vi.stubEnv(LIMITS.lineMb.variable, '0.001');
    const rules = Array.from({ length: 500 }, (_, at) => `<rule class="alias" name="//a:${at}"/>`);
    expect((await readFiles({ a: `<query version="2">${rules.join('\n')}</query>` })).labels).toHaveLength(500);
  });
});

describe('what would expand without bound', () => {
  const levels = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
  const entities = levels.map((level) => `<!ENTITY e${level} "${`&e${level - 1};`.repeat(9)}">`).join('');
  test.each([
    ['entities in entities', `<!ENTITY e0 "ha">${entities}`],
    ['an external entity', '<!ENTITY e11 SYSTEM "notes.txt">'],
  ])('XML with %s is refused', (_, definitions) =>
    expect(
      readFiles({ a: `<!DOCTYPE testsuite [${definitions}]>\n${junit('&e11;')}` }, { format: 'junit-xml' }),
    ).rejects.toThrow('undefined entity'),
  );

  const aliases = `a0: &a0 [ha]\n${levels.map((at) => `a${at}: &a${at} [${Array(9).fill(`*a${at - 1}`)}]\n`).join('')}`;
  test.each([
    ['pnpm-lock.yaml', `lockfileVersion: '9.0'\nimporters:\n  .: {}\n${aliases}`],
    ['buildatlas.rules.yaml', aliases],
    ['buildatlas.rules.yaml', 'rules: &loop [*loop]\n'],
  ])('YAML aliases in %s are refused', (name, text) =>
    expect(readFiles({ [name]: text })).rejects.toThrow('aliases expand'),
  );

  test('YAML aliases in an OWNERS file cost only that file', async () => {
    const { warnings } = await readFiles({ OWNERS: `${aliases}approvers: [*a11]\n` });
    expect(warnings).toEqual([expect.stringContaining('was skipped')]);
  });

  test.each([
    ['a window of 1 GB', '28b52ffd00a0010000', 'window larger than the limit of 128 MB'],
    ['one segment of 1 GB', '28b52ffda000000040010000', 'window larger than the limit of 128 MB'],
    ['a block of 2 MB', '28b52ffd0068fbffff78', 'damaged'],
  ])('zstd that declares %s is refused, in any frame', async (_, frame, message) => {
    const skippable = Buffer.from('502a4d18020000000000', 'hex');
    for (const before of [[], [zstdOf(peek), skippable]]) {
      const a = Buffer.concat([...before, Buffer.from(frame, 'hex')]);
      await expect(readFiles({ a }, { chunkBytes: 3 })).rejects.toThrow(message);
    }
  });
});
