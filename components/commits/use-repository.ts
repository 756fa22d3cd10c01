import type { Repository } from '@/lib/commits/repository-links';
import { useApi } from '../data/use-api';

/** Undefined until it is loaded, and where the project's host is not known. */
export function useRepository(): Repository | undefined {
  const { repositoryUrl: url, repositoryHost: host } = useApi('GET settings').data ?? {};
  return url && host ? { url, host } : undefined;
}
