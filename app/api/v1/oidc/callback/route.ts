import { finishOidc } from '@/lib/server/access/oidc';
import { route } from '@/lib/server/route';

export const GET = route('GET /oidc/callback', (_, request) => finishOidc(request));
