import { getBuild } from '@/lib/queries/builds/builds';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}', getBuild);
