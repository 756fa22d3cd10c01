/** Results go to standard output, and messages go to standard error, so that pipes stay clean. */
import { escapeControls, replaceControls } from '@/lib/text/controls';

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${replaceControls(line)}\n`).join(''));
}

/** One item per line, even if a name contains a line break. */
export function printNames(names: readonly string[]): void {
  printLines(names.map(onOneLine));
}

function onOneLine(name: string): string {
  return name.replaceAll('\n', '\\n');
}

export function printJson(value: unknown): void {
  process.stdout.write(`${escapeControls(JSON.stringify(value, null, 2))}\n`);
}

/** Columns are aligned for a terminal, and separated by tabs for a pipe. */
export function printTable(given: readonly string[][]): void {
  const rows = given.map((row) => row.map(onOneLine));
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
  process.stderr.write(`${replaceControls(message)}\n`);
}

/** A status line that the next one overwrites. An empty line clears it. */
export function showProgress(message: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${message}`);
}

/** For a question whose answer is no. */
export function failWith(message: string): void {
  printNote(message);
  process.exitCode = 1;
}
