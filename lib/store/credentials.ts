/** Tokens and sessions. Only hashes of their secrets are stored. Plain SQL, since the command line has no Prisma. */
import { hash, randomBytes } from 'node:crypto';
import type { Caller } from '@/lib/model/roles';
import { newId } from './ids';
import { pool } from './pool';

export interface Token extends Caller {
  id: string;
  createdAt: Date;
  usedAt: Date | null;
}

const CALLER = 'name, role, project_slug AS project';
const TOKEN = `id, ${CALLER}, created_at AS "createdAt", used_at AS "usedAt"`;
/** A token's last use is recorded only this often, so that reads rarely cause a write. */
const USE_NOTED_EVERY_MS = 60_000;

export function hashOfSecret(secret: string): Buffer {
  return hash('sha256', secret, 'buffer');
}

function newSecret(): string {
  return randomBytes(32).toString('hex');
}

/** The secret is given here once, and can never be read again. */
export async function createToken({ name, role, project }: Caller): Promise<Token & { secret: string }> {
  // The prefix lets our redactor, and other scanners for secrets, recognise it.
  const secret = `buildatlas_${newSecret()}`;
  const { rows } = await pool().query<Token>(
    `INSERT INTO token (id, hash, name, role, project_slug) VALUES ($1, $2, $3, $4, $5) RETURNING ${TOKEN}`,
    [newId('t'), hashOfSecret(secret), name, role, project],
  );
  return { ...rows[0]!, secret };
}

export async function listTokens(): Promise<Token[]> {
  return (await pool().query<Token>(`SELECT ${TOKEN} FROM token ORDER BY created_at, id`)).rows;
}

/** Returns whether there was such a token. Browsers that signed in with it are signed out. */
export async function revokeToken(id: string): Promise<boolean> {
  return (await pool().query('DELETE FROM token WHERE id = $1', [id])).rowCount === 1;
}

export async function findToken(secret: string): Promise<Token | undefined> {
  const { rows } = await pool().query<Token>(`SELECT ${TOKEN} FROM token WHERE hash = $1`, [hashOfSecret(secret)]);
  const [token] = rows;
  if (token && Date.now() - (token.usedAt?.getTime() ?? 0) > USE_NOTED_EVERY_MS)
    await pool().query('UPDATE token SET used_at = now() WHERE id = $1', [token.id]);
  return token;
}

/** Returns the session's secret. */
export async function createSession(caller: Caller, tokenId: string | null, lifetimeSeconds: number): Promise<string> {
  const secret = newSecret();
  await pool().query('DELETE FROM session WHERE expires_at < now()');
  await pool().query(
    `INSERT INTO session (hash, token_id, name, role, project_slug, expires_at, further_roles)
     VALUES ($1, $2, $3, $4, $5, now() + make_interval(secs => $6), $7)`,
    [
      hashOfSecret(secret),
      tokenId,
      caller.name,
      caller.role,
      caller.project,
      lifetimeSeconds,
      JSON.stringify(caller.also),
    ],
  );
  return secret;
}

export async function findSession(secret: string): Promise<Caller | undefined> {
  const statement = `SELECT ${CALLER}, further_roles AS also FROM session WHERE hash = $1 AND expires_at > now()`;
  const [caller] = (await pool().query<Caller>(statement, [hashOfSecret(secret)])).rows;
  return caller && { ...caller, also: caller.also ?? undefined };
}

export async function endSession(secret: string): Promise<void> {
  await pool().query('DELETE FROM session WHERE hash = $1', [hashOfSecret(secret)]);
}
