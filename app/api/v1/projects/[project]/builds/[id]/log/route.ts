import { listLogLines } from '@/lib/queries/builds/log';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}/log', listLogLines);
