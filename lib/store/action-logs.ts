/** A build's actions and explanations are deflated JSON. Its sets are deflated differences, in 32 bits little-endian. */
import { createHmac } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { ActionLog, Explanation } from '@/lib/model/action-log';
import type { AssembledBuild } from '@/lib/model/assembled';
import { packJson, unpackJson } from './packing';
import { pool, type Database } from './pool';

type Listed = Omit<ActionLog, 'setOffsets' | 'setMembers'> & { setCount: number };

/**
 * Values may be secret, so their hashes are keyed, and too short to confirm a guess: many values share each. One change
 * of a variable in 65,536 is missed as a result.
 */
const HASH_BYTES = { variable: 2, command: 4 };

export async function saveActions(
  database: Database,
  buildNumber: number,
  { actions, explanations }: AssembledBuild,
): Promise<void> {
  if (!actions && !explanations) return;
  const { rows } = await database.query<{ key: string }>(
    'SELECT hash_key AS key FROM project WHERE id = (SELECT project_id FROM build WHERE number = $1)',
    [buildNumber],
  );
  await database.query(
    'INSERT INTO build_actions (build_number, explanations, actions, sets) VALUES ($1, $2, $3, $4)',
    [
      buildNumber,
      explanations && packJson(explanations),
      actions && packJson(listedOf(actions, rows[0]!.key)),
      actions && packSets(actions),
    ],
  );
}

function listedOf({ setOffsets, setMembers, ...log }: ActionLog, key: string): Listed {
  // A hash that is already this short was stored before.
  const shorten = (hash: string, bytes: number): string =>
    hash.length === 2 * bytes ? hash : createHmac('sha256', key).update(hash).digest().toString('hex', 0, bytes);
  return {
    ...log,
    setCount: setOffsets.length - 1,
    environments: log.environments.map((all) => all.map(([name, hash]) => [name, shorten(hash, HASH_BYTES.variable)])),
    actions: log.actions.map((action) => ({ ...action, command: shorten(action.command, HASH_BYTES.command) })),
  };
}

function packSets({ setOffsets, setMembers }: ActionLog): Buffer {
  const bytes = Buffer.allocUnsafe(4 * (setOffsets.length + setMembers.length));
  let at = 0;
  let last = 0;
  for (const numbers of [setOffsets, setMembers])
    for (const number of numbers) [at, last] = [bytes.writeInt32LE((number - last) | 0, at), number];
  return deflateRawSync(bytes, { level: 1 });
}

export async function loadActionLog(buildNumber: number, database: Database = pool()): Promise<ActionLog | undefined> {
  const { rows } = await database.query<{ actions: Buffer; sets: Buffer }>(
    'SELECT actions, sets FROM build_actions WHERE build_number = $1 AND actions IS NOT NULL',
    [buildNumber],
  );
  if (!rows[0]) return undefined;
  const { setCount, ...log } = unpackJson(rows[0].actions) as Listed;
  const bytes = inflateRawSync(rows[0].sets);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const numbers = new Uint32Array(bytes.length / 4);
  for (let at = 0, last = 0; at < numbers.length; at++) numbers[at] = last = (last + view.getInt32(4 * at, true)) | 0;
  return { ...log, setOffsets: numbers.subarray(0, setCount + 1), setMembers: numbers.subarray(setCount + 1) };
}

export async function loadExplanations(
  buildNumber: number,
  database: Database = pool(),
): Promise<Explanation[] | undefined> {
  const { rows } = await database.query<{ explanations: Buffer | null }>(
    'SELECT explanations FROM build_actions WHERE build_number = $1',
    [buildNumber],
  );
  return rows[0]?.explanations ? (unpackJson(rows[0].explanations) as Explanation[]) : undefined;
}
