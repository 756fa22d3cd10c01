import { describe, expect, it } from 'vitest';
import { Excerpt } from './pytest-excerpt';

function problemOf(lines: string[]) {
  const excerpt = new Excerpt('title', 1);
  lines.forEach((text, at) => excerpt.add(text, at + 2));
  return excerpt.toProblem('error');
}

describe('Excerpt', () => {
  it("starts at pytest's failures and blames the project's own frame", () => {
    const report = ['=== ERRORS ===', '/usr/lib/python3.12/runpy.py:9: in run', 'tests/test_a.py:4: in <module>'];
    expect(problemOf(['collected 1 item', ...report])).toMatchObject({
      message: ['title', ...report].join('\n'),
      file: 'tests/test_a.py',
      line: 4,
      logLine: 3,
    });
  });

  it('keeps both ends of long output, and counts what it leaves out', () => {
    const { message } = problemOf(Array.from({ length: 5000 }, (_, at) => `row ${at}`));
    expect(message).toContain('row 199\n[4,600 more lines in the log]\nrow 4800');
    expect(message.endsWith('row 4999')).toBe(true);
  });
});
