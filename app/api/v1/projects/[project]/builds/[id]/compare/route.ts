import { compareBuilds } from '@/lib/queries/builds/compare-builds';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}/compare', compareBuilds);
