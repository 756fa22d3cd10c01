import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inChunks } from '@/lib/testing/read-files';
import { readXmlElements } from './xml-elements';

async function read(text: string) {
  const found = [];
  await readXmlElements(inChunks(text, 1000), 1, (element) => found.push(element));
  return found;
}

test('gives whole elements with their lines, past chatter and control characters', async () => {
  const found = await read(
    'Loading\n<?xml version="1.1"?>\n<all>\n<a k="1 &lt; 2\u0085">x\u0001<![CDATA[<y>]]><b/></a></all>\nINFO: done',
  );
  expect(found).toMatchObject([
    { name: 'a', attributes: { k: '1 < 2\u0085' }, text: 'x\u0001<y>', line: 4, children: [{ name: 'b' }] },
  ]);
});

test('entities that the document defines are never expanded', () =>
  expect(read('<!DOCTYPE all [<!ENTITY e "boom">]><all><a>&e;</a></all>')).rejects.toThrow('undefined entity'));

test('a missing end tag is a truncation', () =>
  expect(read('<all>\n<a/>\n')).rejects.toMatchObject({ code: 'truncated_input' }));

test('the short cut for plain XML gives what the parser gives, or the same refusal', () => {
  const line = fc.constantFrom(
    ...['<a>', '</a>', '<a b="1" c="">', '  <ab a="x y"/>', '<a b="1"/><a/>', '<a-b a-b="é"/>', '', '</ab>', '<ab>'],
    ...[
      '<a b="&amp;"/>',
      '<a b="x\ty"/>',
      '<a b="x\ny"/>',
      "<a b='1'/>",
      '<a b="1" b="2"/>',
      '<a  b="1" />',
      '<a constructor="1"/>',
    ],
    ...['<!--', '-->', '<!-- <a/> -->', '<![CDATA[', ']]>', '<a/> <!--', 'text', '<a.b/>'],
  );
  const whole = fc.array(line, { maxLength: 4 }).map((lines) => ['<a>', ...lines, '</a>'].join('\n'));
  const outcome = async (text, size, options) => {
    const visited = [];
    const withoutText = (key, value) => (key === 'text' ? undefined : value);
    await readXmlElements(
      inChunks(text, size),
      1,
      (element) => visited.push(JSON.stringify(element, withoutText)),
      options,
    ).catch((error) => visited.push([error.message, error.line]));
    return visited;
  };
  return fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(line, whole)), fc.constantFrom(7, 40, 9999), async (lines, size) => {
      const text = ['<root>', ...lines, '</root>', ''].join('\n');
      expect(await outcome(text, size, { isMostlyPlain: true })).toEqual(await outcome(text, size, {}));
    }),
    { numRuns: 2000 },
  );
});
