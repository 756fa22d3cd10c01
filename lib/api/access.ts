import { z } from 'zod';
import { BODY_FIELDS } from './body-fields';
import { ROLES } from '@/lib/model/roles';
import type { Endpoint } from './common';

const grant = z.object({ role: z.enum(ROLES), project: z.string().nullable().describe('Null for all.') });
const session = z.object({
  needsSignIn: z.boolean().describe('False on a local server, where anyone may do anything.'),
  hasOidc: z.boolean(),
  caller: grant.extend({ name: z.string(), also: z.array(grant).optional().describe('Further roles.') }).nullable(),
});
export type Session = z.infer<typeof session>;

export const accessEndpoints = {
  'GET /session': {
    needs: 'nothing',
    summary: "The caller's identity and permissions.",
    request: z.object({}),
    answer: session,
  },
  'POST /session': {
    needs: 'nothing',
    summary: 'Signs a browser in with a token, by setting a cookie.',
    request: z.object({ token: z.string().trim() }),
    body: BODY_FIELDS['POST /session'],
    answer: session,
  },
  'DELETE /session': { needs: 'nothing', summary: 'Signs a browser out.', request: z.object({}), answer: session },
  'GET /oidc/start': {
    needs: 'nothing',
    summary: 'Sends a browser to the OpenID Connect provider.',
    request: z.object({ next: z.string().optional().describe('The page to come back to.') }),
    answer: z.null(),
  },
  'GET /oidc/callback': {
    needs: 'nothing',
    summary: 'Where the OpenID Connect provider sends a browser back to.',
    request: z.object({}),
    answer: z.null(),
  },
} satisfies Record<string, Endpoint>;
