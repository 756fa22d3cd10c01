import { listSnapshots } from '@/lib/queries/snapshots';
import { route } from '@/lib/server/route';

export const GET = route('GET snapshots', listSnapshots);
