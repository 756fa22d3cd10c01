import { prune } from '@/lib/queries/removal';
import { route } from '@/lib/server/route';

export const POST = route('POST prune', prune);
