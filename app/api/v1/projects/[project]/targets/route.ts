import { listTargets } from '@/lib/queries/targets';
import { route } from '@/lib/server/route';

export const GET = route('GET targets', listTargets);
