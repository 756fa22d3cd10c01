import { getWhyInstalled } from '@/lib/queries/images/why';
import { route } from '@/lib/server/route';

export const GET = route('GET why-installed', getWhyInstalled);
