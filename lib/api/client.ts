/** The API for the browser and the CLI. It imports only types from the contract, so it adds no schema to a bundle. */
import { BODY_FIELDS } from './body-fields';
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
  const inBody: readonly string[] | undefined = (BODY_FIELDS as Partial<Record<Key, readonly string[]>>)[key];
  const fieldsWhere = (isInBody: boolean): object =>
    Object.fromEntries(
      Object.entries(params).filter(
        ([name, value]) => value !== null && isInBody === (inBody?.includes(name) ?? false),
      ),
    );
  return {
    method: splitKey(key).method,
    path: apiPath(key, fieldsWhere(false) as ParamsOf<Key>),
    body: inBody && JSON.stringify(fieldsWhere(true)),
  };
}

/** Also handles an error response from a proxy. */
export function apiErrorOf(status: number, text: string): ApiError {
  const message = `The server answered ${status}, but the response is not from Buildatlas.`;
  const { error } = (parseOrUndefined(text) ?? {}) as Partial<ErrorAnswer>;
  return new ApiError(typeof error?.message === 'string' ? error : { code: 'bad_answer', message });
}

/** Returns the response, or throws on an error response. */
export function fromWire<Key extends EndpointKey>(status: number, text: string): AnswerOf<Key> {
  const answer = status < 400 ? parseOrUndefined(text) : undefined;
  if (answer === undefined) throw apiErrorOf(status, text);
  return answer as AnswerOf<Key>;
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
