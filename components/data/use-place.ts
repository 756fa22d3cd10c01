import { useParams, useSearchParams } from 'next/navigation';
import { pagePath, type Page } from '@/lib/api/links';

export interface Place {
  /** Empty outside a project. */
  project: string;
  /** Null for the newest. */
  snapshot: string | null;
  /** Null for the default one. */
  image: string | null;
  /** The address of another page of this project, at the same snapshot and image unless `params` names one. */
  href: (page: Page, params?: object) => string;
}

export function usePlace(): Place {
  const { project = '' } = useParams<{ project?: string }>();
  const search = useSearchParams();
  const snapshot = search.get('snapshot');
  const image = search.get('image');
  return { project, snapshot, image, href: (page, params) => pagePath(project, page, { snapshot, image, ...params }) };
}
