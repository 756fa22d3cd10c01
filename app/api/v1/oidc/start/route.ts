import { startOidc } from '@/lib/server/access/oidc';
import { route } from '@/lib/server/route';

export const GET = route('GET /oidc/start', startOidc);
