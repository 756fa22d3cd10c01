import { listViolations } from '@/lib/queries/rules';
import { route } from '@/lib/server/route';

export const GET = route('GET violations', listViolations);
