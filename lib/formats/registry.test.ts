import { format } from 'prettier';
import { expect, test } from 'vitest';
import { docText } from '@/lib/testing/docs';
import { FORMATS, SYSTEMS } from './registry';

const cell = (text: string) => text.replaceAll('|', '\\|');

test('each format has an id of its own', () => {
  expect(new Set(FORMATS.map(({ id }) => id)).size).toBe(FORMATS.length);
});

test('the table in docs/formats.md is that of the registry; `npx vitest run registry -u` writes it', async () => {
  const rows = SYSTEMS.flatMap(({ name, formats }) =>
    formats.map(({ id, title, command, gives, versionsTried }) =>
      ['', name, `${title} (\`${id}\`)`, `\`${command}\``, gives.join(', '), versionsTried, '']
        .map(cell)
        .join(' | ')
        .trim(),
    ),
  );
  const table = ['| system | format | export command | gives | versions tried |', '| --- '.repeat(5) + '|', ...rows];
  // Padding the cells to one width would make every row hundreds of characters long.
  const text = docText('formats.md').replace(
    /(?<=<!-- prettier-ignore -->\n)(?:\|.*\n)+/,
    () => `${table.join('\n')}\n`,
  );
  await expect(await format(text, { parser: 'markdown' })).toMatchFileSnapshot('../../docs/formats.md');
});
