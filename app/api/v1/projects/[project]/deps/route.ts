import { listReached } from '@/lib/queries/reach';
import { route } from '@/lib/server/route';

export const GET = route('GET deps', (request) => listReached(request, 'deps'));
