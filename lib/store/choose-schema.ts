import pg from 'pg';
import { RequestError } from '@/lib/runtime/errors';
import { isBehindPooler, schemaIn, withSchema } from './session';
import { inTransaction } from './transaction';

/** Returns the URL with the schema that holds our tables, or will hold them. Otherwise Prisma would use `public`. */
export function chooseSchema(databaseUrl: string, warn: (message: string) => void): Promise<string> {
  const asked = schemaIn(databaseUrl);
  return inTransaction(withSchema(databaseUrl, ''), async (client) => {
    const { rows } = await client.query<{
      usual: string | null;
      used: string | null;
      isAskedUsed: boolean;
      exists: boolean;
    }>(
      `SELECT current_schema() AS usual, to_regnamespace(quote_ident($1)) IS NOT NULL AS exists,
         (SELECT nspname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE pg_class.oid = to_regclass('buildatlas_migration')) AS used,
         EXISTS (SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'buildatlas_migration') AS "isAskedUsed"`,
      [asked],
    );
    const { usual, used, isAskedUsed, exists } = rows[0]!;
    // Earlier releases ignored the parameter, so their tables are wherever the search path led.
    const schema = isAskedUsed ? asked! : (used ?? asked ?? usual ?? 'public');
    if (asked !== undefined && schema !== asked)
      warn(`DATABASE_URL names the schema "${asked}", but the data is in "${schema}", which is used instead.`);
    if (schema !== (used ?? usual) && (await isBehindPooler(client))) {
      throw new RequestError(
        'unavailable',
        `A connection pooler does not keep the schema that DATABASE_URL names. Run: ALTER ROLE CURRENT_USER SET search_path = ${pg.escapeIdentifier(schema)}, create that schema, and restart the pooler.`,
      );
    }
    if (schema === asked && !exists) await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
    return withSchema(databaseUrl, schema);
  });
}
