import { listOwnershipRules } from '@/lib/queries/teams/coverage';
import { route } from '@/lib/server/route';

export const GET = route('GET teams/rules', listOwnershipRules);
