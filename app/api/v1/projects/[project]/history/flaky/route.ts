import { listFlakyTests } from '@/lib/queries/builds/history';
import { route } from '@/lib/server/route';

export const GET = route('GET history/flaky', listFlakyTests);
