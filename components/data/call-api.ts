import { ApiError, fromWire, toWire } from '@/lib/api/client';
import type { AnswerOf, EndpointKey, ParamsOf } from '@/lib/api/contract';

export function unreachable(): ApiError {
  return new ApiError({
    code: 'unreachable',
    message: 'The server is not responding. Check that Buildatlas is still running.',
  });
}

export async function callApi<Key extends EndpointKey>(
  key: Key,
  params: ParamsOf<Key>,
  signal?: AbortSignal,
): Promise<AnswerOf<Key>> {
  const { method, path, body } = toWire(key, params);
  const headers = body ? { 'content-type': 'application/json' } : undefined;
  const response = await fetch(path, { method, body, headers, signal }).catch((error: unknown) => {
    throw signal?.aborted ? error : unreachable();
  });
  return fromWire<Key>(response.status, await response.text());
}
