import { getTimeline } from '@/lib/queries/builds/timeline';
import { route } from '@/lib/server/route';

export const GET = route('GET builds/{id}/timeline', getTimeline);
