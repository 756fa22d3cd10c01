import { listAffected } from '@/lib/queries/affected';
import { route } from '@/lib/server/route';

export const POST = route('POST affected', listAffected);
