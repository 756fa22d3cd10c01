import { listRules } from '@/lib/queries/rules';
import { route } from '@/lib/server/route';

export const GET = route('GET rules', listRules);
