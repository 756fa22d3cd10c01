/** Numbers as the pages, the CLI and messages write them. */

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function formatDuration(durationMs: number): string {
  if (durationMs < 1000) return `${Math.round(durationMs)} ms`;
  if (durationMs < 59_950) return `${(durationMs / 1000).toFixed(1)} s`;
  const seconds = Math.round(durationMs / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}

const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

export function formatBytes(sizeBytes: number): string {
  const unit = Math.min(Math.floor(Math.log2(Math.max(sizeBytes, 1)) / 10), BYTE_UNITS.length - 1);
  return `${unit === 0 ? sizeBytes : (sizeBytes / 1024 ** unit).toFixed(1)} ${BYTE_UNITS[unit]}`;
}

export function formatShare(part: number, whole: number): string {
  const percent = whole === 0 ? 0 : (100 * part) / whole;
  // Rounding must not turn "nearly all" into "all", or "a few" into "none".
  return `${part > 0 && part < whole ? Math.min(Math.max(Math.round(percent), 1), 99) : percent}%`;
}

export function shortCommit(commit: string): string {
  return /^[0-9a-f]{12,}$/i.test(commit) ? commit.slice(0, 8) : commit;
}

/** The end of a label is the most informative, so a long one loses its middle: whole folders, where it has them. */
export function shortenMiddle(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const headLength = Math.floor((maxLength - 1) / 3);
  const head = text.slice(0, headLength);
  const tail = text.slice(text.length - (maxLength - 1 - headLength));
  const headFolders = head.replace(/(?<=\w\/)[^/]*$/, '');
  const tailFolders = /\/\S.*/.exec(text.slice(text.length - (maxLength - 1 - headFolders.length)))?.[0];
  return headFolders.endsWith('/') && tailFolders ? `${headFolders}…${tailFolders}` : `${head}…${tail}`;
}
