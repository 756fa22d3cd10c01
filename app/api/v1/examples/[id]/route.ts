import { importExample } from '@/lib/server/examples';
import { route } from '@/lib/server/route';

export const POST = route('POST /examples/{id}', importExample);
