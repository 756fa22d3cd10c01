import { listImages } from '@/lib/queries/images/packages';
import { route } from '@/lib/server/route';

export const GET = route('GET images', listImages);
