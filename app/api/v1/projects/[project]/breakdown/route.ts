import { listBreakdown } from '@/lib/queries/reach';
import { route } from '@/lib/server/route';

export const GET = route('GET breakdown', listBreakdown);
