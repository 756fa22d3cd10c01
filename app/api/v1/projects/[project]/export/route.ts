import { exportSnapshot } from '@/lib/queries/export';
import { route } from '@/lib/server/route';

export const GET = route('GET export', exportSnapshot);
