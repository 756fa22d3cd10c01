import { getLibrary } from '@/lib/queries/libraries';
import { route } from '@/lib/server/route';

export const GET = route('GET library', getLibrary);
