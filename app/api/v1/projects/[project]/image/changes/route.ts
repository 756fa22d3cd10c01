import { listImageChanges } from '@/lib/queries/images/changes';
import { route } from '@/lib/server/route';

export const GET = route('GET image/changes', listImageChanges);
