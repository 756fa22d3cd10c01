import {
  keepPreviousData,
  useInfiniteQuery,
  useQuery,
  type InfiniteData,
  type UseInfiniteQueryResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { List } from '@/lib/api/common';
import type { AnswerOf, EndpointKey, ItemOf, ListKey, ParamsOf } from '@/lib/api/contract';
import { callApi } from './call-api';
import { usePlace } from './use-place';

interface Options<Answer> {
  /** The polling interval, given the last response or its first page. */
  refreshMs?: (answer: Answer | undefined, error: Error | null) => number | false | undefined;
  enabled?: boolean;
  /** Keep showing the last answer while the next loads, as when a filter is typed. */
  keepPrevious?: boolean;
}

const PAGE_SIZE = 200;

/** Adds the project, the snapshot and the image of the page. */
export function usePlacedParams<Key extends EndpointKey>(key: Key, params: ParamsOf<Key>): ParamsOf<Key> {
  const { project, snapshot, image } = usePlace();
  return key.includes(' /') ? params : { project, snapshot, image, ...params };
}

export function useApi<Key extends EndpointKey>(
  key: Key,
  params: NoInfer<ParamsOf<Key>> = {},
  options: Options<AnswerOf<Key>> = {},
): UseQueryResult<AnswerOf<Key>> {
  const placed = usePlacedParams(key, params);
  return useQuery<AnswerOf<Key>>({
    queryKey: [key, placed],
    queryFn: ({ signal }) => callApi(key, placed, signal),
    enabled: options.enabled,
    refetchInterval: ({ state }) => options.refreshMs?.(state.data, state.error),
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
  });
}

export interface PagedAnswer<Key extends ListKey> {
  key: Key;
  params: ParamsOf<Key>;
  query: UseInfiniteQueryResult<InfiniteData<AnswerOf<Key>>>;
  /** The first page, for the total and the other fields outside the list. */
  first: AnswerOf<Key> | undefined;
  items: ItemOf<Key>[];
}

export function usePagedApi<Key extends ListKey>(
  key: Key,
  params: NoInfer<ParamsOf<Key>> = {},
  options: Options<AnswerOf<Key>> = {},
): PagedAnswer<Key> {
  const placed = usePlacedParams(key, params);
  const query = useInfiniteQuery<AnswerOf<Key>, Error, InfiniteData<AnswerOf<Key>>, unknown[], string | null>({
    queryKey: [key, placed, 'paged'],
    queryFn: ({ pageParam, signal }) => callApi(key, { ...placed, limit: PAGE_SIZE, cursor: pageParam }, signal),
    initialPageParam: null,
    getNextPageParam: (page) => (page as List<unknown>).next,
    enabled: options.enabled,
    refetchInterval: ({ state }) => options.refreshMs?.(state.data?.pages[0], state.error),
    placeholderData: options.keepPrevious === false ? undefined : keepPreviousData,
  });
  const pages = query.data?.pages ?? [];
  return {
    key,
    params: placed,
    query,
    first: pages[0],
    items: pages.flatMap((page) => (page as List<ItemOf<Key>>).items),
  };
}
