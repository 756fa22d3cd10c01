/** Results go to standard output, and everything said about them to standard error, so that pipes stay clean. */

/** Imported text must not be able to drive the terminal. */
function printable(line: string): string {
  return line.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  // JSON escapes the other control characters itself.
  const escape = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  process.stdout.write(`${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escape)}\n`);
}

/** Columns are aligned for a terminal, and separated by tabs for a pipe. */
export function printTable(rows: readonly string[][]): void {
  if (!process.stdout.isTTY) return printLines(rows.map((row) => row.join('\t')));
  const widths =
    rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]!.length), 0)) ?? [];
  printLines(
    rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    ),
  );
}

export function printNote(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** One line that is drawn over by the next; an empty one clears it. */
export function showProgress(message: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${message}`);
}

/** For a question whose answer is no. */
export function failWith(message: string): void {
  printNote(message);
  process.exitCode = 1;
}
