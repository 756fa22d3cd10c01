import { getTarget } from '@/lib/queries/targets';
import { route } from '@/lib/server/route';

export const GET = route('GET target', getTarget);
