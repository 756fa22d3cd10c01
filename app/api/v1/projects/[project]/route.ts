import { deleteProject } from '@/lib/queries/removal';
import { route } from '@/lib/server/route';

export const DELETE = route('DELETE /projects/{project}', deleteProject);
