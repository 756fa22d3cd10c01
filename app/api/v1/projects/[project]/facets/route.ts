import { getFacets } from '@/lib/queries/facets';
import { route } from '@/lib/server/route';

export const GET = route('GET facets', getFacets);
