import { listFolder } from '@/lib/queries/files/tree';
import { route } from '@/lib/server/route';

export const GET = route('GET files/tree', listFolder);
