import { request as httpRequest, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, fromWire, apiErrorOf, toWire } from '@/lib/api/client';
import type { List } from '@/lib/api/common';
import type { AnswerOf, EndpointKey, ListKey, ParamsOf } from '@/lib/api/contract';
import { codeOf, messageOf } from '@/lib/runtime/errors';
import { defaultProject } from './checkout';
import { printNote } from './output';
import { agentOf, proxyFor } from './proxy';

export interface ConnectionOptions {
  url: string;
  project?: string;
  token?: string;
  /** For slow server operations. 0 means no timeout. */
  silenceMs?: number;
  /** Cancels background work. */
  signal?: AbortSignal;
}

export interface Body {
  headers: OutgoingHttpHeaders;
  /** Called again for each attempt. */
  chunks: () => AsyncIterable<Uint8Array | string> | string[];
}

const PAGE_SIZE = 10_000;
/** A server that hangs must not hold up a CI job forever. */
const SILENCE_MS = 120_000;
/** By error code: how long to keep retrying while the server asks for a retry. */
const PATIENCE_MS = new Map([
  ['busy', 10 * 60_000],
  ['unavailable', 60_000],
]);

/** Decoded in one piece, which is faster for a long list than chunk by chunk. */
export async function readText(response: IncomingMessage): Promise<string> {
  return Buffer.concat((await response.toArray()) as Buffer[]).toString();
}

/** Talks to one project on one server. It uses `node:http`, since `fetch` is slow to load and gives up on long uploads. */
export class Connection {
  readonly url: string;
  private projectName: string | undefined;

  constructor(private readonly options: ConnectionOptions) {
    this.url = (options.url.includes('://') ? options.url : `http://${options.url}`).replace(/(?<!\/)\/+$/, '');
    this.projectName = options.project;
  }

  get project(): string {
    return (this.projectName ||= defaultProject());
  }

  async call<Key extends EndpointKey>(key: Key, params: ParamsOf<Key>, upload?: Body): Promise<AnswerOf<Key>> {
    const response = await this.stream(key, params, upload);
    return fromWire<Key>(response.statusCode!, await readText(response));
  }

  /** Returns the response as a stream. Throws on an error response. */
  async stream<Key extends EndpointKey>(key: Key, params: ParamsOf<Key>, upload?: Body): Promise<IncomingMessage> {
    const { method, path, body } = toWire(
      key,
      key.includes(' /') || 'project' in params ? params : { ...params, project: this.project },
    );
    const json = { headers: body ? { 'content-type': 'application/json' } : {}, chunks: () => (body ? [body] : []) };
    for (const startMs = Date.now(); ;) {
      const response = await this.send(method, path, upload ?? json);
      if (response.statusCode! < 300) return response;
      if (response.statusCode! < 400) throw this.refuseRedirect(response);
      const refusal = apiErrorOf(response.statusCode!, await readText(response));
      const waitSeconds = Math.max(Number(response.headers['retry-after']), 1);
      if (!(Date.now() + 1000 * waitSeconds - startMs < (PATIENCE_MS.get(refusal.code) ?? 0))) throw refusal;
      if (!this.options.signal) printNote(`${refusal.message} Waiting ${waitSeconds} s.`);
      await sleep(1000 * waitSeconds, undefined, { signal: this.options.signal });
    }
  }

  /** The answer with every item, however many pages that takes. */
  async callAll<Key extends ListKey>(key: Key, params: ParamsOf<Key>): Promise<AnswerOf<Key>> {
    const page = (cursor: string | null): Promise<AnswerOf<Key>> =>
      this.call(key, { ...params, limit: PAGE_SIZE, cursor });
    const answer = await page(null);
    for (const list = answer as List<unknown>; list.next;) {
      const { items, next } = (await page(list.next)) as List<unknown>;
      list.items.push(...items);
      list.next = next;
    }
    return answer;
  }

  /** A secret that was saved from a file often ends in a line break. */
  private authorization(): OutgoingHttpHeaders {
    const token = this.options.token?.trim();
    if (/[^!-~]/.test(token ?? ''))
      throw new ApiError({
        code: 'unauthenticated',
        message: 'The token contains a space or an invalid character.',
      });
    return token ? { authorization: `Bearer ${token}` } : {};
  }

  /** Following a redirect would send the token and the upload to whatever host it names. */
  private refuseRedirect(response: IncomingMessage): ApiError {
    response.destroy();
    const place = response.headers.location?.split('?')[0] ?? 'another address';
    const message = `${this.url} answered with a redirect (${response.statusCode}) to ${place}, which is not followed. Pass the server's own address as --url, or let the API past the sign-in page of your proxy.`;
    return new ApiError({ code: 'unreachable', message });
  }

  private async send(method: string, path: string, { headers, chunks }: Body): Promise<IncomingMessage> {
    const isSecure = this.url.startsWith('https:');
    const request = isSecure ? (await import('node:https')).request : httpRequest;
    const authorization = this.authorization();
    let proxy: URL | undefined;
    try {
      proxy = proxyFor(this.url);
      // Connections are not reused: the server would close one while a slow export runs.
      const agent = proxy ? await agentOf(proxy, isSecure) : false;
      return await new Promise((resolve, reject) => {
        const outgoing = request(this.url + path, {
          method,
          // If asked to close, a server that refuses an upload would disconnect before its error has been read.
          headers: { ...headers, ...authorization, connection: 'keep-alive' },
          timeout: this.options.silenceMs ?? SILENCE_MS,
          agent,
          signal: this.options.signal,
        });
        outgoing.on('response', (response) => resolve(response.on('close', () => outgoing.destroy())));
        outgoing.on('timeout', () => outgoing.destroy(new Error('no answer')));
        pipeline(chunks(), outgoing.on('error', reject)).catch(reject);
      });
    } catch (error) {
      if (error instanceof Error && 'path' in error) throw error;
      const cause = codeOf(error) ?? messageOf(error);
      const message = proxy
        ? `Could not reach Buildatlas at ${this.url} through the proxy ${proxy.host} (${cause}). ` +
          'To bypass the proxy, add the server to NO_PROXY.'
        : `Could not reach Buildatlas at ${this.url} (${cause}). Start it with "buildatlas serve", or pass --url.`;
      throw new ApiError({ code: 'unreachable', message });
    }
  }
}
