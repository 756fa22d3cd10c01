import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from './generated/client';
import { pool } from './pool';
import { processWide } from './process-wide';

export function prisma(): PrismaClient {
  return processWide('prisma', () => new PrismaClient({ adapter: new PrismaPg(pool()) }));
}
