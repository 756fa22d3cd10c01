import { listBuilds } from '@/lib/queries/builds';
import { route } from '@/lib/server/route';

export const GET = route('GET builds', listBuilds);
