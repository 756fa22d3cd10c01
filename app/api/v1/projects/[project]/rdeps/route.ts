import { listReached } from '@/lib/queries/reach';
import { route } from '@/lib/server/route';

export const GET = route('GET rdeps', (request) => listReached(request, 'rdeps'));
