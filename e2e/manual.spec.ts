import { docText } from '../lib/testing/docs';
import { expect, test } from './fixtures';

/** A terminal aligns columns with spaces, and a pipe gets tabs. */
const normalised = (text: string) => text.trim().replace(/[ \t]+/g, ' ');

test('the first session prints what the manual shows', ({ cli }) => {
  const blocks = [...docText('first-session.md').matchAll(/```console\n([^`]*)```/g)];
  const steps = blocks.flatMap(([, block]) => block.split('$ buildatlas ').slice(1));
  expect(steps.length).toBeGreaterThan(5);
  for (const step of steps) {
    const [command, shown] = step.split(/\n([^]*)/);
    const { status, stdout, stderr } = cli(command.split(' '));
    expect([status, normalised(stdout + stderr)], command).toEqual([0, normalised(shown)]);
  }
});
