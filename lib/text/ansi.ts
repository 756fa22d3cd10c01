/** Terminal control sequences: CSI (colours, cursor moves), OSC (titles, links), APC (Buildkite's times), and the short ones. */
const ESCAPE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]_][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[()][0-9A-B]|[=>78MDEc])/g;

export function stripEscapes(text: string): string {
  return text.includes('\x1b') ? text.replace(ESCAPE, '') : text;
}

export function keepOnlyColours(text: string): string {
  if (!text.includes('\x1b')) return text;
  return text.replace(ESCAPE, (sequence) => (/^\x1b\[[\d;]*m$/.test(sequence) ? sequence : ''));
}
