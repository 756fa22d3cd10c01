import { getImportStatus } from '@/lib/queries/imports';
import { route } from '@/lib/server/route';

export const GET = route('GET imports/{id}', getImportStatus);
