/** A PostgreSQL as a team may have it: with TLS, another locale and time zone, and PgBouncer in transaction mode before it. */
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * @typedef {object} ScratchPostgres
 * @property {(user: string, database: string) => string} directUrl
 * @property {(user: string, database: string) => string} pooledUrl
 * @property {string} password Of the users `test`, who may do anything, and `atlas`, who is yet to be made.
 * @property {string} certificate The file of its self-signed certificate.
 */

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
  await once(probe.close(), 'close');
  return port;
}

/**
 * Both end with this process.
 * @param {string} binaries
 * @returns {Promise<ScratchPostgres>}
 */
export async function startScratchPostgres(binaries) {
  const folder = mkdtempSync(join(tmpdir(), 'buildatlas-postgres-'));
  chmodSync(folder, 0o777);
  // Neither runs as root.
  const options = { ...(process.getuid?.() === 0 && { uid: 65534, gid: 65534 }), cwd: folder };
  /** @type {(program: string, line: string, ...more: string[]) => unknown} */
  const run = (program, line, ...more) =>
    execFileSync(program, [...line.split(' '), ...more], { ...options, stdio: 'pipe' });

  const password = randomBytes(16).toString('hex');
  writeFileSync(join(folder, 'password'), password);
  run(
    join(binaries, 'initdb'),
    '-D data -U test --pwfile=password --auth=scram-sha-256 -E UTF8 --locale=C.UTF-8 --locale-provider=icu --icu-locale=en',
  );
  run(
    'openssl',
    'req -x509 -newkey rsa:2048 -nodes -keyout data/server.key -out data/server.crt -subj /CN=localhost -addext subjectAltName=DNS:localhost',
  );
  const port = await freePort();
  run(
    join(binaries, 'pg_ctl'),
    '-D data start -l log -o',
    `-p ${port} -h 127.0.0.1 -k '' -c TimeZone=Asia/Tokyo -c ssl=on`,
  );

  const pooledPort = await freePort();
  const settings = {
    listen_addr: '127.0.0.1',
    listen_port: pooledPort,
    unix_socket_dir: '',
    pool_mode: 'transaction',
    auth_type: 'scram-sha-256',
    auth_file: 'users',
    server_round_robin: 1,
    log_connections: 0,
    log_disconnections: 0,
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name} = ${value}`);
  writeFileSync(join(folder, 'users'), `"test" "${password}"\n"atlas" "${password}"\n`);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    ['[databases]', `* = host=127.0.0.1 port=${port}`, '[pgbouncer]', ...lines].join('\n'),
  );
  const pooler = spawn('/usr/sbin/pgbouncer', ['pgbouncer.ini'], { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  process.on('exit', () => {
    pooler.kill('SIGKILL');
    run(join(binaries, 'pg_ctl'), '-D data stop -m immediate');
    rmSync(folder, { recursive: true });
  });
  await new Promise((resolve, reject) => {
    pooler.on('exit', () => reject(new Error('PgBouncer did not start.')));
    pooler.stderr.on('data', (chunk) => String(chunk).includes('process up') && resolve(undefined));
  });
  /** @type {(port: number) => ScratchPostgres['directUrl']} */
  const urlAt = (at) => (user, database) => `postgresql://${user}:${password}@localhost:${at}/${database}`;
  return {
    directUrl: urlAt(port),
    pooledUrl: urlAt(pooledPort),
    password,
    certificate: join(folder, 'data', 'server.crt'),
  };
}
