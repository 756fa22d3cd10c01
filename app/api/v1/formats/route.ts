import { listFormats } from '@/lib/server/formats';
import { route } from '@/lib/server/route';

export const GET = route('GET /formats', listFormats);
