/** For tests that start servers of their own. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PEEK = readFileSync(join(import.meta.dirname, '../examples/pants/peek.json'));

export const pidFileOf = (data: string) => join(data, 'postgres-18/postmaster.pid');
export const postgresOf = (data: string) => parseInt(readFileSync(pidFileOf(data), 'utf8'));

export function embeddedUrlOf(data: string) {
  const port = readFileSync(pidFileOf(data), 'utf8').split('\n')[3];
  return `postgresql://buildatlas:${readFileSync(join(data, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;
}

/** Imports the 54 targets of the Pants example. */
export const load = ({ url }, project = 'kept', headers = {}) =>
  fetch(`${url}/api/v1/projects/${project}/imports?filename=peek.json`, { method: 'POST', body: PEEK, headers });

export const targetCount = async ({ url }, project = 'kept') =>
  (await (await fetch(`${url}/api/v1/projects/${project}/targets`)).json()).total;
