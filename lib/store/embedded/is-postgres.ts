import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { codeOf } from '@/lib/runtime/errors';

/** After a crash, the process id in PostgreSQL's file may have been given to any other program. */
export function isPostgres(pid: number): boolean {
  try {
    // Z is a zombie process: ended, but not yet reaped.
    if (process.platform === 'linux') return /^\d+ \(postgres\) [^Z]/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  const [program, ...args] =
    process.platform === 'win32'
      ? ['tasklist', '/FI', `PID eq ${pid}`, '/FO', 'CSV', '/NH']
      : ['ps', '-p', String(pid), '-o', 'comm='];
  const { error, stdout } = spawnSync(program, args, { encoding: 'utf8', windowsHide: true });
  // If the name is unavailable, a second server on the same data would be the worse mistake.
  return error !== undefined || /(?:^"?|\/)postgres(?:\.exe")?(?:,|\s*$)/im.test(stdout);
}
