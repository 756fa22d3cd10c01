import { listSourcesOf } from '@/lib/queries/files/lineage';
import { route } from '@/lib/server/route';

export const GET = route('GET file/sources', listSourcesOf);
