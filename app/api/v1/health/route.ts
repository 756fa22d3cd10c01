import { checkHealth } from '@/lib/queries/projects';
import { route } from '@/lib/server/route';

export const GET = route('GET /health', checkHealth);
