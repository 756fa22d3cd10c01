import { listImports } from '@/lib/queries/imports';
import { postImport } from '@/lib/server/imports';
import { route } from '@/lib/server/route';

export const GET = route('GET imports', listImports);
export const POST = route('POST imports', postImport);
