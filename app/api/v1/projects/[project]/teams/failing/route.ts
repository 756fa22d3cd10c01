import { listFailing } from '@/lib/queries/teams/teams';
import { route } from '@/lib/server/route';

export const GET = route('GET teams/failing', listFailing);
