import { randomBytes } from 'node:crypto';
import pg from 'pg';

export async function queryOnce(url: string, statement: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(statement).finally(() => client.end())).rows;
}

/** An empty database on the server of another. */
export async function createDatabase(serverUrl: string, suffix = randomBytes(4).toString('hex')) {
  const name = `buildatlas_test_${suffix.replace(/\W/g, '_')}`;
  await queryOnce(serverUrl, `CREATE DATABASE ${name}`);
  return {
    url: Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href,
    drop: () => queryOnce(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}
