import { recordsExport } from '../lib/testing/exports';
import { drawn } from './canvas';
import { expect, test } from './fixtures';

const MARKUP = '<img src=x id=injected>';
const LABEL = `${MARKUP}'";--\`[a](b)\x1b]0;title\x07\x9b`;

test('imported text stays text on pages, in a terminal and in Markdown', async ({ page, cli, project }) => {
  const input = recordsExport([
    { record: 'graph', system: 'any' },
    {
      record: 'target',
      label: LABEL,
      kind: MARKUP,
      owners: [MARKUP],
      tags: [MARKUP],
      attributes: { [MARKUP]: MARKUP },
    },
    { record: 'target', label: '__proto__', library: MARKUP, external: true, origin: 'javascript:alert(1)' },
    { record: 'edge', from: LABEL, to: '__proto__', type: MARKUP },
    { record: 'file', label: LABEL, role: 'output', path: MARKUP },
    { record: 'file', label: '__proto__', role: 'source', path: 'a.c' },
    { record: 'build', system: 'any', outcome: 'failure', command: MARKUP },
    { record: 'step', label: LABEL, outcome: 'failure' },
    { record: 'problem', severity: 'error', label: LABEL, message: MARKUP, file: MARKUP },
    { record: 'log', text: MARKUP },
  ]);
  const { builds } = JSON.parse(cli(['import', '-', '--json'], { input }).stdout);
  const [label, markup] = [LABEL, MARKUP].map(encodeURIComponent);
  for (const path of [
    `target?label=${label}`,
    `library?name=${markup}`,
    `owner?name=${markup}`,
    `files?path=${markup}`,
    `builds/${builds[0]}`,
  ]) {
    await page.goto(`/p/${project}/${path}`, { waitUntil: 'networkidle' });
    await expect(page.getByRole('main'), path).toContainText(MARKUP);
    await expect(page.locator('#injected, [href^="javascript:"]'), path).toHaveCount(0);
  }
  await page.goto(`/p/${project}/graph?focus=__proto__`);
  expect((await drawn(page, LABEL)).edges).toEqual([`${LABEL} -> __proto__`]);

  const shown = `${MARKUP}'";--\`[a](b)\ufffd]0;title\ufffd\ufffd`;
  expect(cli(['rdeps', '__proto__']).lines).toEqual([shown]);
  const json = cli(['rdeps', '__proto__', '--json']).stdout;
  expect([JSON.parse(json).items[0].label, /[^\n\P{Cc}]/u.test(json)]).toEqual([LABEL, false]);
  expect(cli(['affected', 'a.c', '--markdown']).stdout).toContain(`- \`\` ${shown} \`\` → \`__proto__\` → \`a.c\``);
});
