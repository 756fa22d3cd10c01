import { listSteps } from '@/lib/queries/builds/contents';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}/steps', listSteps);
