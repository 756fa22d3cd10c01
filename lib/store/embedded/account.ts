import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { RequestError } from '@/lib/runtime/errors';

export interface Account {
  uid: number;
  gid: number;
}

/**
 * PostgreSQL will not run as root, so root uses another account. Undefined for everyone else, who runs it as
 * themselves.
 */
export function findAccount(cluster: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  for (const name of ['postgres', 'nobody']) {
    const [uid, gid] = ['-u', '-g'].map((flag) => parseInt(spawnSync('id', [flag, name], { encoding: 'utf8' }).stdout));
    if (uid && gid) return { uid, gid };
  }
  throw new RequestError(
    'unavailable',
    'PostgreSQL does not run as root, and there is no user "postgres" or "nobody" to run it as.',
  );
}

/** Whether the account may run the file, or enter the folder. */
export function canReach(account: Account, path: string): boolean {
  return spawnSync('test', ['-x', path], { ...account, cwd: '/' }).status === 0;
}
