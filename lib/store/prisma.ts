import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from './generated/client';
import { databaseUrl, pool } from './pool';
import { processWide } from './process-wide';
import { schemaIn } from './session';

export function prisma(): PrismaClient {
  return processWide(
    'prisma',
    () => new PrismaClient({ adapter: new PrismaPg(pool(), { schema: schemaIn(databaseUrl()) }) }),
  );
}
