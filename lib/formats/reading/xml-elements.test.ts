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
