import { getFile } from '@/lib/queries/files/file';
import { route } from '@/lib/server/route';

export const GET = route('GET file', getFile);
