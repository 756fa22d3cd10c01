import { listCauses } from '@/lib/queries/builds/causes';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}/causes', listCauses);
