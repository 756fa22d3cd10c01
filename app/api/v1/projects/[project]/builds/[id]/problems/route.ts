import { listProblems } from '@/lib/queries/builds/contents';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}/problems', listProblems);
