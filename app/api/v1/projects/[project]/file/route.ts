import { getFile } from '@/lib/queries/files';
import { route } from '@/lib/server/route';

export const GET = route('GET file', getFile);
