'use client';

import type { ReactNode } from 'react';
import { useImportableProjects } from '../access/session';
import { useApi } from '../data/use-api';
import { OuterPage } from '../shell/outer-page';
import { ButtonLink } from '../ui/button';
import { Card } from '../ui/page';
import { Failure } from '../ui/states';
import { CommandLineCard } from './command-line-card';
import { Examples } from './examples';
import { ExportCommands } from './export-commands';
import { ImportForm } from './import-form';

/** Where a new project starts. The home page leads here while there is none. */
export function FirstRunScreen(): ReactNode {
  const { data, error, refetch } = useApi('GET /projects', { limit: 10_000 });
  const projects = data?.items ?? [];
  const importable = useImportableProjects();
  const mayImport = importable?.length !== 0;
  let offered = 'my-project';
  for (let number = 2; projects.some(({ slug }) => slug === offered); number++) offered = `my-project-${number}`;
  return (
    <OuterPage actions={projects.length > 0 && <ButtonLink href="/">All projects</ButtonLink>}>
      <h1 className="mt-6 text-2xl font-semibold tracking-tight text-balance sm:text-3xl">
        See your build from the files it already writes
      </h1>
      <p className="mt-2 mb-8 text-base text-muted">
        Who depends on this, what produced this file, who owns it, and what happened in our builds.
      </p>
      <div className="grid items-start gap-4 lg:grid-cols-[3fr_2fr]">
        <div className="flex min-w-0 flex-col gap-4">
          {mayImport && (
            <Card title="Import">
              <ImportForm project={importable?.[0] ?? offered} asksForProject={importable?.length !== 1} />
            </Card>
          )}
          <ExportCommands />
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          {error && <Failure error={error} retry={refetch} />}
          {importable === null && <Examples />}
          {mayImport && <CommandLineCard />}
        </div>
      </div>
    </OuterPage>
  );
}
