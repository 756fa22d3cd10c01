import { listChanges } from '@/lib/queries/compare/diff';
import { route } from '@/lib/server/route';

export const GET = route('GET diff/changes', listChanges);
