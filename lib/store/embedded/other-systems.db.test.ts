/** The branches for macOS and Windows, as far as Linux can run them. */
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { installRoot } from '@/lib/runtime/install-root';
import { queryOnce } from '@/lib/testing/databases';
import { findAccount } from './account';
import { findBinaries } from './binaries';
import { Cluster } from './cluster';
import { findFreePort } from './free-port';

/** Prints what Windows' own does. */
const TASKLIST = `#!/bin/sh
name=$(ps -p "\${2#PID eq }" -o comm=) && printf '"%s.exe","1","Console","1","9 K"\\r\\n' "$name"
`;

test.runIf(process.platform === 'linux').each(['darwin', 'win32'])(
  'on %s, PostgreSQL starts though another program has its old process id, and stops',
  async (platform) => {
    const data = mkdtempSync(join(tmpdir(), 'buildatlas-system-'));
    chmodSync(data, 0o755);
    const folder = join(data, 'cluster');
    const account = findAccount(folder);
    const cluster = new Cluster(folder, await findBinaries(installRoot(), account, data), account);
    onTestFinished(async () => {
      vi.restoreAllMocks();
      vi.unstubAllEnvs();
      await cluster.stop();
      rmSync(data, { recursive: true });
    });
    await cluster.createIfMissing('secret');
    writeFileSync(join(folder, 'postmaster.pid'), `${process.pid}\n\n\n1\n\n\n\nready\n`);
    writeFileSync(join(data, 'tasklist'), TASKLIST, { mode: 0o755 });
    vi.stubEnv('PATH', `${data}:${process.env.PATH}`);
    vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);

    const { port } = await cluster.start(await findFreePort());
    const url = `postgresql://buildatlas:secret@127.0.0.1:${port}/postgres`;
    expect(await queryOnce(url, 'SHOW shared_buffers')).toEqual([{ shared_buffers: '256MB' }]);
    await cluster.stop();
    await expect(queryOnce(url, 'SELECT')).rejects.toThrow('ECONNREFUSED');
  },
  60_000,
);
