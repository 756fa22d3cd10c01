import { getImportStatus } from '@/lib/queries/imports';
import { deleteImport } from '@/lib/queries/removal';
import { route } from '@/lib/server/route';

export const GET = route('GET imports/{id}', getImportStatus);
export const DELETE = route('DELETE imports/{id}', deleteImport);
