import { search } from '@/lib/queries/search';
import { route } from '@/lib/server/route';

export const GET = route('GET search', search);
