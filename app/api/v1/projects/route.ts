import { listProjects } from '@/lib/queries/projects';
import { route } from '@/lib/server/route';

export const GET = route('GET /projects', (values, _, caller) => listProjects(values, caller));
