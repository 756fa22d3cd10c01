import { getOverview } from '@/lib/queries/overview';
import { route } from '@/lib/server/route';

export const GET = route('GET overview', getOverview);
