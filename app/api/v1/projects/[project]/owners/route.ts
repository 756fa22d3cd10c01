import { getOwners } from '@/lib/queries/owners';
import { route } from '@/lib/server/route';

export const GET = route('GET owners', getOwners);
