import { getVisibility } from '@/lib/queries/rules';
import { route } from '@/lib/server/route';

export const GET = route('GET visibility', getVisibility);
