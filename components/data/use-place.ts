import { useParams, useSearchParams } from 'next/navigation';
import { pagePath, type Page } from '@/lib/api/links';

export interface Place {
  /** Empty outside a project. */
  project: string;
  /** Null for the newest. */
  snapshot: string | null;
  /** The address of another page of this project, at the same snapshot unless `params` names one. */
  href: (page: Page, params?: object) => string;
}

export function usePlace(): Place {
  const { project = '' } = useParams<{ project?: string }>();
  const snapshot = useSearchParams().get('snapshot');
  return { project, snapshot, href: (page, params) => pagePath(project, page, { snapshot, ...params }) };
}
