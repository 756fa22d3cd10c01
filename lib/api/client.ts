/** The API for the browser and the CLI. It imports only types from the contract, so it adds no schema to a bundle. */
import type { ErrorAnswer } from './common';
import type { AnswerOf, EndpointKey, ParamsOf } from './contract';

export class ApiError extends Error {
  readonly code: string;
  readonly suggestions: string[];

  constructor({ code, message, suggestions = [] }: ErrorAnswer['error']) {
    super(message);
    this.code = code;
    this.suggestions = suggestions;
  }
}

export function splitKey(key: EndpointKey): { method: string; template: string } {
  const [method, path] = key.split(' ') as [string, string];
  return { method, template: path.startsWith('/') ? `/api/v1${path}` : `/api/v1/projects/{project}/${path}` };
}

export function toSearch(params: object): string {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(params) as [string, unknown][]) {
    for (const one of [value ?? []].flat() as (string | number | boolean)[]) search.append(name, String(one));
  }
  return search.size > 0 ? `?${search.toString()}` : '';
}

export function apiPath<Key extends EndpointKey>(key: Key, params: ParamsOf<Key>): string {
  const rest: Record<string, unknown> = { ...params };
  const path = splitKey(key).template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = encodeURIComponent(String(rest[name]));
    delete rest[name];
    return value;
  });
  return path + toSearch(rest);
}

export interface WireRequest {
  method: string;
  path: string;
  body: string | undefined;
}

export function toWire<Key extends EndpointKey>(key: Key, params: ParamsOf<Key>): WireRequest {
  const { paths, ...query } = params as { paths?: string[] };
  return {
    method: splitKey(key).method,
    path: apiPath(key, query as ParamsOf<Key>),
    body: paths && JSON.stringify({ paths }),
  };
}

/** The answer, or an `ApiError`: also for what a proxy in between sent in its place. */
export function fromWire<Key extends EndpointKey>(status: number, text: string): AnswerOf<Key> {
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    throw new ApiError({ code: 'bad_answer', message: `The server answered ${status}, but not as Buildatlas does.` });
  }
  if (status < 400) return body as AnswerOf<Key>;
  throw new ApiError(
    (body as Partial<ErrorAnswer>).error ?? { code: 'bad_answer', message: `The server answered ${status}.` },
  );
}
