'use client';

import type { ReactNode } from 'react';
import { pagePath } from '@/lib/api/links';
import { countOf } from '@/lib/model/wording';
import { AccountMenu } from '../access/account-menu';
import { useSession } from '../access/session';
import { useApi } from '../data/use-api';
import { Brand, ThemeSwitch } from '../shell/brand';
import { TextLink } from '../ui/links';
import { Card, Rows } from '../ui/page';
import { Empty, Failure } from '../ui/states';
import { Muted } from '../ui/text';
import { Examples } from './examples';
import { ExportCommands } from './export-commands';
import { ImportForm } from './import-form';

export function HomeScreen(): ReactNode {
  const { data, error, refetch } = useApi('GET /projects', { limit: 10_000 });
  const projects = data?.items ?? [];
  const { role, project: only = null } = useSession().caller ?? {};
  const mayImport = role !== 'read';
  let offered = 'my-project';
  for (let number = 2; projects.some(({ slug }) => slug === offered); number++) offered = `my-project-${number}`;
  return (
    <div className="mx-auto max-w-6xl px-3 pb-12 sm:px-6">
      <header className="flex h-16 items-center justify-between">
        <Brand showsName />
        <div className="flex gap-1">
          <ThemeSwitch />
          <AccountMenu />
        </div>
      </header>
      <main>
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
                <ImportForm project={only ?? offered} asksForProject={only === null} />
              </Card>
            )}
            <ExportCommands />
          </div>
          <div className={`flex min-w-0 flex-col gap-4 ${mayImport ? '' : 'order-first'}`}>
            {error && <Failure error={error} retry={refetch} />}
            {projects.length > 0 && (
              <Card title="Projects">
                <div className="max-h-96 overflow-y-auto">
                  <Rows>
                    {projects.map(({ slug, snapshotCount, buildCount }) => (
                      <li key={slug} className="justify-between">
                        <TextLink
                          href={pagePath(slug, snapshotCount > 0 ? '' : 'builds')}
                          className="truncate py-0.5 font-medium"
                        >
                          {slug}
                        </TextLink>
                        <Muted>
                          {countOf(snapshotCount, 'snapshot')}, {countOf(buildCount, 'build')}
                        </Muted>
                      </li>
                    ))}
                  </Rows>
                </div>
              </Card>
            )}
            {mayImport
              ? only === null && <Examples />
              : data?.total === 0 && (
                  <Card>
                    <Empty title="Nothing has been imported yet" />
                  </Card>
                )}
          </div>
        </div>
      </main>
    </div>
  );
}
