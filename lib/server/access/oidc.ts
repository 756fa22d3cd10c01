/** Signing in with OpenID Connect: the authorization code flow, with PKCE. */
import * as client from 'openid-client';
import { apiPath } from '@/lib/api/client';
import type { RequestOf } from '@/lib/api/contract';
import { ownPath, signInPath } from '@/lib/api/links';
import { messageOf, RequestError } from '@/lib/runtime/errors';
import { createSession } from '@/lib/store/credentials';
import { log } from '../log';
import { admit, explainError, mergeClaims, type Claims } from './admission';
import { readCookie, SESSION_COOKIE, setCookie } from './cookies';
import { oidcSettings, publicUrl, type OidcSettings } from './settings';

/** Stores the values that the provider's response is checked against. */
const FLOW_COOKIE = 'buildatlas_oidc';
const FLOW_SECONDS = 10 * 60;
/** The provider is asked again after this, so someone who has left loses access within a day. */
const LIFETIME_SECONDS = 12 * 60 * 60;

export function startOidc(values: RequestOf<'GET /oidc/start'>, request: Request): Promise<Response> {
  const next = ownPath(values.next);
  return withProvider(next, async (provider, { scopes }) => {
    const state = client.randomState();
    const nonce = client.randomNonce();
    const verifier = client.randomPKCECodeVerifier();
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
    if (!state || !nonce || !verifier)
      throw new Error('This browser did not start a sign-in, or the sign-in took too long.');
    const url = Object.assign(callbackUrl(request), { search: new URL(request.url).search });
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await redeemCode(provider, settings, (configured) =>
      client.authorizationCodeGrant(configured, url, checks),
    );
    const ofToken = tokens.claims()!;
    const claims = mergeClaims(ofToken, await fetchUserInfo(provider, tokens.access_token, ofToken.sub));
    const caller = admit(claims, settings);
    if (caller) log('info', 'signed in', { caller: caller.name });
    else log('warn', 'sign-in refused', { caller: ofToken.sub, cause: explainError(claims, settings) });
    const endFlow = setCookie(FLOW_COOKIE, '', 0);
    if (!caller) return redirect(signInPath(next, 'not-allowed'), endFlow);
    const secret = await createSession(caller, null, LIFETIME_SECONDS);
    return redirect(next, endFlow, setCookie(SESSION_COOKIE, secret, LIFETIME_SECONDS));
  });
}

/** The caller is a person in a browser, so a failure redirects to the sign-in page and its cause is logged. */
async function withProvider(
  next: string,
  work: (provider: client.Configuration, settings: OidcSettings) => Promise<Response>,
): Promise<Response> {
  const settings = oidcSettings();
  if (!settings) throw new RequestError('not_found', 'This server has no OpenID Connect provider.');
  const { issuer, clientId } = settings;
  try {
    const execute = allowsHttp(settings) ? [client.allowInsecureRequests] : [];
    return await work(await client.discovery(issuer, clientId, undefined, undefined, { execute }), settings);
  } catch (error) {
    log('warn', 'sign-in failed', describeFailure(error));
    return redirect(signInPath(next, 'provider'));
  }
}

/** The settings allow it on loopback only. */
function allowsHttp({ issuer }: OidcSettings): boolean {
  return issuer.protocol === 'http:';
}

/**
 * A provider may list both ways to send the secret but accept only one from this client, so the other way is the
 * fallback. Google does not decode what HTTP Basic escapes.
 */
async function redeemCode<Tokens>(
  provider: client.Configuration,
  settings: OidcSettings,
  redeem: (configured: client.Configuration) => Promise<Tokens>,
): Promise<Tokens> {
  const { clientId, clientSecret, clientAuth, isGoogle } = settings;
  const metadata = provider.serverMetadata();
  const redeemBy = (way: 'basic' | 'post'): Promise<Tokens> => {
    const withSecret = way === 'basic' ? client.ClientSecretBasic : client.ClientSecretPost;
    const configured = new client.Configuration(
      metadata,
      clientId,
      undefined,
      clientSecret ? withSecret(clientSecret) : client.None(),
    );
    if (allowsHttp(settings)) client.allowInsecureRequests(configured);
    return redeem(configured);
  };
  const prefersPost =
    isGoogle || metadata.token_endpoint_auth_methods_supported?.includes('client_secret_basic') === false;
  try {
    return await redeemBy(clientAuth ?? (prefersPost ? 'post' : 'basic'));
  } catch (error) {
    const { code, status } = describeFailure(error);
    const isClientRefused = status === 401 || code === 'invalid_client' || code === 'unauthorized_client';
    if (!isClientRefused || clientAuth || !clientSecret) throw error;
    return redeemBy(prefersPost ? 'basic' : 'post');
  }
}

/** The token alone may be enough, so a failure here is only logged. */
async function fetchUserInfo(provider: client.Configuration, accessToken: string, subject: string): Promise<Claims> {
  if (provider.serverMetadata().userinfo_endpoint === undefined) return {};
  return client.fetchUserInfo(provider, accessToken, subject).catch((error: unknown) => {
    log('warn', 'user info failed', describeFailure(error));
    return {};
  });
}

function describeFailure(failure: unknown): Record<'cause' | 'code' | 'description' | 'status', unknown> {
  const { error, error_description, status, cause } = Object(failure) as Record<string, unknown>;
  const inner = cause instanceof Error ? `: ${cause.message}` : '';
  return { cause: messageOf(failure) + inner, code: error, description: error_description, status };
}

function callbackUrl({ headers }: Request): URL {
  return new URL(apiPath('GET /oidc/callback', {}), publicUrl() ?? `http://${headers.get('host')}`);
}

function redirect(location: string, ...cookies: [string, string][]): Response {
  return new Response(null, { status: 303, headers: [['location', location], ...cookies] });
}
