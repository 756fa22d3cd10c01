import { listFiles } from '@/lib/queries/files';
import { route } from '@/lib/server/route';

export const GET = route('GET files', listFiles);
