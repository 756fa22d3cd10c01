/** Signing in with OpenID Connect: the authorization code flow, with PKCE. */
import * as client from 'openid-client';
import { apiPath } from '@/lib/api/client';
import type { RequestOf } from '@/lib/api/contract';
import { ownPath, signInPath } from '@/lib/api/links';
import { messageOf, Refusal } from '@/lib/model/errors';
import { createSession } from '@/lib/store/credentials';
import { log } from '../log';
import { admit } from './admission';
import { readCookie, SESSION_COOKIE, setCookie } from './cookies';
import { oidcSettings, publicUrl, type OidcSettings } from './settings';

/** Holds what the answer of the provider is checked against. */
const FLOW_COOKIE = 'buildatlas_oidc';
const FLOW_SECONDS = 10 * 60;
/** The provider is asked again after this, so someone who has left loses access within a day. */
const LIFETIME_SECONDS = 12 * 60 * 60;

export function startOidc(values: RequestOf<'GET /oidc/start'>, request: Request): Promise<Response> {
  const next = ownPath(values.next);
  return withProvider(next, async (provider, { scopes }) => {
    const [state, nonce, verifier] = [client.randomState(), client.randomNonce(), client.randomPKCECodeVerifier()];
    const url = client.buildAuthorizationUrl(provider, {
      redirect_uri: callbackUrl(request).href,
      scope: scopes,
      state,
      nonce,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
    const flow = [state, nonce, verifier, Buffer.from(next).toString('base64url')].join('.');
    return redirect(url.href, setCookie(FLOW_COOKIE, flow, FLOW_SECONDS));
  });
}

export function finishOidc(request: Request): Promise<Response> {
  const [state, nonce, verifier, page = ''] = readCookie(request.headers, FLOW_COOKIE)?.split('.') ?? [];
  const next = ownPath(Buffer.from(page, 'base64url').toString());
  return withProvider(next, async (provider, settings) => {
    if (!state || !nonce || !verifier) throw new Error('This browser began no sign-in, or took too long over it.');
    const url = Object.assign(callbackUrl(request), { search: new URL(request.url).search });
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await client.authorizationCodeGrant(provider, url, checks);
    const claims = tokens.claims()!;
    // Many providers put addresses and groups there, and not in the token.
    const hasUserInfo = provider.serverMetadata().userinfo_endpoint !== undefined;
    const more = hasUserInfo ? await client.fetchUserInfo(provider, tokens.access_token, claims.sub) : {};
    const caller = admit({ ...claims, ...more }, settings);
    log(caller ? 'info' : 'warn', caller ? 'signed in' : 'sign-in refused', { caller: caller?.name ?? claims.sub });
    const endFlow = setCookie(FLOW_COOKIE, '', 0);
    if (!caller) return redirect(signInPath(next, 'not-allowed'), endFlow);
    const secret = await createSession(caller, null, LIFETIME_SECONDS);
    return redirect(next, endFlow, setCookie(SESSION_COOKIE, secret, LIFETIME_SECONDS));
  });
}

/** A person is at the other end, so a failure leads back to the sign-in page, and its cause to the log. */
async function withProvider(
  next: string,
  work: (provider: client.Configuration, settings: OidcSettings) => Promise<Response>,
): Promise<Response> {
  const settings = oidcSettings();
  if (!settings) throw new Refusal('not_found', 'This server has no OpenID Connect provider.');
  const { issuer, clientId, clientSecret } = settings;
  try {
    const authentication = clientSecret ? client.ClientSecretBasic(clientSecret) : client.None();
    // The settings allow plain http on loopback only.
    const execute = issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [];
    return await work(await client.discovery(issuer, clientId, undefined, authentication, { execute }), settings);
  } catch (error) {
    const code = error instanceof Error && 'error' in error ? error.error : undefined;
    log('warn', 'sign-in failed', { cause: messageOf(error), code });
    return redirect(signInPath(next, 'provider'));
  }
}

function callbackUrl({ headers }: Request): URL {
  return new URL(apiPath('GET /oidc/callback', {}), publicUrl() ?? `http://${headers.get('host')}`);
}

function redirect(location: string, ...cookies: [string, string][]): Response {
  return new Response(null, { status: 303, headers: [['location', location], ...cookies] });
}
