import { listTargetHistory } from '@/lib/queries/compare/target-history';
import { route } from '@/lib/server/route';

export const GET = route('GET target/history', listTargetHistory);
