import { listLogLines } from '@/lib/queries/build-log';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}/log', listLogLines);
