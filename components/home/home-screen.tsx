'use client';

import { Upload } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { countOf, formatCount } from '@/lib/text/wording';
import { useImportableProjects } from '../access/session';
import { usePagedApi } from '../data/use-api';
import { SearchButton } from '../shell/search-button';
import { Button, ButtonLink } from '../ui/button';
import { Card, PageHeader } from '../ui/page';
import { Await, Empty, Loading } from '../ui/states';
import { AllProjectsPage } from './all-projects-page';
import { ProjectCard } from './project-card';

const IMPORT_PATH = '/import';

export function HomeScreen(): ReactNode {
  const router = useRouter();
  const { query, first, items } = usePagedApi('GET /dashboard');
  const mayImport = useImportableProjects()?.length !== 0;
  const isFirstRun = mayImport && first?.total === 0;
  // An answer from before the first import may still be in the cache.
  useEffect(() => {
    if (isFirstRun && !query.isFetching) router.replace(IMPORT_PATH);
  }, [isFirstRun, query.isFetching, router]);
  const failingCount = items.filter(({ latestBuilds }) => latestBuilds[0]?.outcome === 'failure').length;
  const actions = (
    <>
      <SearchButton />
      {mayImport && (
        <ButtonLink look="primary" href={IMPORT_PATH}>
          <Upload /> Import
        </ButtonLink>
      )}
    </>
  );
  return (
    <AllProjectsPage>
      <Await query={{ ...query, data: first }}>
        {({ total }) =>
          isFirstRun ? (
            <Loading />
          ) : (
            <>
              <PageHeader title="Projects" actions={actions}>
                {countOf(total, 'project')}
                {failingCount > 0 && !query.hasNextPage && `, ${formatCount(failingCount)} with a failed latest build`}
              </PageHeader>
              {total === 0 && (
                <Card>
                  <Empty title="Nothing has been imported yet" />
                </Card>
              )}
              <ul aria-label="Projects" className="grid grid-cols-1 gap-3 sm:grid-cols-2 lg:grid-cols-3">
                {items.map((project) => (
                  <ProjectCard key={project.slug} project={project} />
                ))}
              </ul>
              {query.hasNextPage && (
                <Button className="self-center" onClick={() => void query.fetchNextPage()}>
                  Show more of the other {formatCount(total - items.length)}
                </Button>
              )}
            </>
          )
        }
      </Await>
    </AllProjectsPage>
  );
}
