import { useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { ApiError } from '@/lib/api/client';
import type { AnswerOf } from '@/lib/api/contract';
import { useApi } from '../data/use-api';

type Build = AnswerOf<'GET builds/{id}'>;

const REFRESH_MS = 600;
/** Bazel's invocation ids and those of `buildatlas run`, whose links are printed before the first event arrives. */
const LIVE_ID = /^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|r[\da-f]{16})$/;

export function isAwaited(id: string, error: Error | null): boolean {
  return LIVE_ID.test(id) && error instanceof ApiError && ['not_found', 'unknown_project'].includes(error.code);
}

/** Polls while the build runs, and refetches the rest of the page whenever the build changes. */
export function useLiveBuild(id: string): UseQueryResult<Build> {
  const client = useQueryClient();
  const query = useApi(
    'GET builds/{id}',
    { id },
    { refreshMs: (build, error) => (build?.running || isAwaited(id, error)) && REFRESH_MS },
  );
  const wasRunning = useRef(false);
  const { data } = query;
  useEffect(() => {
    const predicate = ({ queryKey }: { queryKey: readonly unknown[] }): boolean =>
      String(queryKey[0]).startsWith('GET builds/{id}/');
    // A response in flight can be too old only after the build has ended.
    if (wasRunning.current) void client.invalidateQueries({ predicate }, { cancelRefetch: !data?.running });
    wasRunning.current = data?.running ?? false;
  }, [client, data]);
  return query;
}
