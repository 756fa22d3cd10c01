import { getPath } from '@/lib/queries/reach';
import { route } from '@/lib/server/route';

export const GET = route('GET path', getPath);
