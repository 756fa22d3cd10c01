import { startScratchServer } from '../scripts/scratch-server.js';
import { embeddedUrlOf } from './servers';

/** One server for all the tests, with the examples loaded. A test that changes data makes a project of its own. */
export default async function startServer() {
  const server = await startScratchServer();
  process.env.BUILDATLAS_URL = server.url;
  process.env.E2E_DATABASE_URL = embeddedUrlOf(server.data);
  for (const id of ['bazel', 'yocto']) {
    const response = await fetch(`${server.url}/api/v1/examples/${id}`, { method: 'POST' });
    if (!response.ok) throw new Error(await response.text());
  }
  return server.remove;
}
