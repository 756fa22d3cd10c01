import { getSession, signInWithToken, signOut } from '@/lib/server/access/session';
import { route } from '@/lib/server/route';

export const GET = route('GET /session', (_, request) => getSession(request));
export const POST = route('POST /session', signInWithToken);
export const DELETE = route('DELETE /session', (_, request) => signOut(request));
