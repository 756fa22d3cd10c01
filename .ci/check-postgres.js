/** Runs the database tests through DATABASE_URL, on a scratch cluster of the PostgreSQL in the given folder. */
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runPackage } from '../scripts/run.js';

const [binaries = ''] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'buildatlas-postgres-'));
chmodSync(folder, 0o777);
// PostgreSQL does not run as root.
const account = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
/** @type {(program: string, ...args: string[]) => unknown} */
const onCluster = (program, ...args) =>
  execFileSync(join(binaries, program), ['-D', 'data', ...args], { ...account, cwd: folder });

const probe = createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
await once(probe.close(), 'close');

const password = randomBytes(16).toString('hex');
writeFileSync(join(folder, 'password'), password);
// A locale other than the embedded server's, as a team's own database may have.
onCluster(
  'initdb',
  '-U',
  'test',
  '--pwfile=password',
  '--auth=scram-sha-256',
  '-E',
  'UTF8',
  '--locale=C.UTF-8',
  '--locale-provider=icu',
  '--icu-locale=en',
);
onCluster('pg_ctl', 'start', '-l', 'log', '-o', `-p ${port} -h 127.0.0.1 -k '' -c TimeZone=Asia/Tokyo`);
process.on('exit', () => {
  onCluster('pg_ctl', 'stop', '-m', 'immediate');
  rmSync(folder, { recursive: true });
});
runPackage('vitest', ['run', '--project', 'database'], {
  env: { DATABASE_URL: `postgresql://test:${password}@127.0.0.1:${port}/postgres` },
});
