import { listLibraries } from '@/lib/queries/libraries';
import { route } from '@/lib/server/route';

export const GET = route('GET libraries', listLibraries);
