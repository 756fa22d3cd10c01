import type { Agent } from 'node:http';
import { getProxyForUrl } from 'proxy-from-env';
import { isLoopback } from '@/lib/runtime/loopback';

/** By `HTTP_PROXY`, `HTTPS_PROXY`, `ALL_PROXY` and `NO_PROXY`. A proxy could not reach a server on this machine. */
export function proxyFor(url: string): URL | undefined {
  const proxy = isLoopback(new URL(url).hostname) ? '' : getProxyForUrl(url);
  if (proxy === '') return undefined;
  // A proxy URL with no scheme uses plain HTTP, as in curl. The library would give it the server's scheme.
  const isBare = Object.entries(process.env).some(
    ([name, value]) => /_proxy$/i.test(name) && proxy === `https://${value}`,
  );
  return new URL(isBare ? proxy.replace('https', 'http') : proxy);
}

export async function agentOf(proxy: URL, isSecure: boolean): Promise<Agent> {
  return isSecure
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy)
    : new (await import('http-proxy-agent')).HttpProxyAgent(proxy);
}
