/** Gives a build a terminal of its own through `script`, so that it keeps its colours and progress while it is recorded. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { shellCommand } from '@/lib/text/shell';

/** In a terminal, Ninja truncates step names and BitBake omits its tasks, so the record would be wrong. */
const SAYS_LESS_AT_A_TERMINAL = new Set(['ninja', 'cmake', 'meson', 'bitbake', 'kas']);

/** Undefined unless run in a terminal, and both `script` and the command exist. */
export function inTerminal(command: string[]): string[] | undefined {
  const isInteractive = [process.stdin, process.stdout, process.stderr].every(({ isTTY }) => isTTY);
  if (!isInteractive || process.platform === 'win32' || SAYS_LESS_AT_A_TERMINAL.has(basename(command[0]!)))
    return undefined;
  const finds = (program: string): boolean => spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;
  if (!finds('script') || !finds(command[0]!)) return undefined;
  if (process.platform === 'darwin') return ['script', '-q', '/dev/null', ...command];
  if (!spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout.includes('util-linux')) return undefined;
  // `script` passes the command to $SHELL, which may have a different syntax.
  const ownShell = process.env.SHELL === undefined ? ['-u', 'SHELL'] : [`SHELL=${process.env.SHELL}`];
  const line = `exec ${shellCommand('env', ...ownShell, ...command)}`;
  return ['env', 'SHELL=/bin/sh', 'script', '--quiet', '--return', '--command', line, '/dev/null'];
}
