import { getMetrics } from '@/lib/server/metrics';
import { route } from '@/lib/server/route';

export const GET = route('GET /metrics', getMetrics);
