'use client';

import { ExternalLink } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { Fragment, type ReactNode } from 'react';
import type { Advisory } from '@/lib/api/advisories';
import { USAGE_TITLES } from '@/lib/api/advisory-text';
import { allProjectsPath } from '@/lib/api/links';
import { countOf, formatCount } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { ButtonLink } from '../ui/button';
import { DataTable } from '../ui/data-table';
import { FileLink, LibraryLink, OwnerLinks, TargetLink } from '../ui/links';
import { Card, Facts, Page, PageHeader } from '../ui/page';
import { Await } from '../ui/states';
import { Muted } from '../ui/text';
import { AdvisoriesTable } from './advisories-table';
import { Severity, Status, Use } from './badges';

const SHOWN_FILES = 3;
const FRESH = { keepPrevious: false };

export function AdvisoryScreen(): ReactNode {
  const id = useSearchParams().get('id') ?? '';
  const list = usePagedApi('GET advisories', { id }, FRESH);
  const [first] = list.items;
  const url = list.items.find((flaw) => flaw.url)?.url;
  const actions = (
    <>
      {url && (
        <ButtonLink href={url} rel="noreferrer" target="_blank">
          <ExternalLink /> Read the advisory
        </ButtonLink>
      )}
      <ButtonLink href={allProjectsPath('advisories', { q: first?.id ?? id, status: 'all' })}>
        In all projects
      </ButtonLink>
    </>
  );
  return (
    <Page>
      <PageHeader title={<span className="font-mono">{first?.id ?? id}</span>} actions={actions}>
        {first?.title && <span className="text-ink">{first.title}</span>}
        {first && first.ids.length > 1 && <span>Also called {first.ids.slice(1).join(', ')}</span>}
      </PageHeader>
      <Await query={list.query}>
        {() =>
          first ? (
            list.items.map((flaw) => <FlawedPackage key={flaw.package ?? flaw.unmatched} flaw={flaw} />)
          ) : (
            <Card>
              <AdvisoriesTable list={list} empty="No report of this snapshot names it" />
            </Card>
          )
        }
      </Await>
    </Page>
  );
}

function FlawedPackage({ flaw }: { flaw: Advisory }): ReactNode {
  const title = (
    <span className="flex min-w-0 flex-wrap items-center gap-x-3">
      {flaw.package === null ? (
        <span className="font-mono">{flaw.unmatched}</span>
      ) : (
        <TargetLink label={flaw.package} />
      )}
      <Severity {...flaw} />
      <Status {...flaw} />
    </span>
  );
  return (
    <Card title={title}>
      <Facts
        facts={[
          ['Use', <Use key="use" flaw={flaw} />],
          ['Fixed in', flaw.status !== 'fixed' && (flaw.fixedIn ?? <Muted>the reports name no fix</Muted>)],
          ['Flawed versions', flaw.range],
          ['Reason', flaw.reason],
          ['Note', flaw.note],
          ['Library', flaw.library && <LibraryLink name={flaw.library} />],
          ['Reported by', flaw.tools.join(', ')],
        ]}
      />
      {flaw.package !== null && (
        <>
          <Updates flaw={flaw} />
          <Users flaw={flaw} />
        </>
      )}
    </Card>
  );
}

function Heading({ children }: { children: ReactNode }): ReactNode {
  return <h3 className="border-y bg-page px-4 py-2 font-semibold">{children}</h3>;
}

function Updates({ flaw }: { flaw: Advisory }): ReactNode {
  const list = usePagedApi('GET advisory/updates', { id: flaw.id, package: flaw.package }, FRESH);
  const goal = flaw.fixedIn === null ? 'a version without the flaw' : `${flaw.fixedIn} or later`;
  return (
    <>
      <Heading>What to update</Heading>
      <DataTable
        label="What to update"
        list={list}
        height="max-h-80"
        empty="The export does not say which direct dependency brings it in"
        columns={[
          {
            title: flaw.ecosystem === 'yocto' ? 'Recipe' : 'Direct dependency',
            cell: ({ label, isFlawed }) => (
              <div className="min-w-0">
                <TargetLink label={label} />
                <p className="text-xs text-muted">
                  {isFlawed ? `Update it to ${goal}.` : `Update it or the lockfile, so that it brings in ${goal}.`}
                </p>
              </div>
            ),
          },
          {
            title: 'Declared in',
            isOptional: true,
            cell: ({ files }) => (
              <div className="min-w-0">
                {files.slice(0, SHOWN_FILES).map((path) => (
                  <FileLink key={path} path={path} />
                ))}
                {files.length > SHOWN_FILES && <Muted>and {formatCount(files.length - SHOWN_FILES)} more</Muted>}
              </div>
            ),
          },
          flaw.owners.length > 0 && { title: 'Owners', cell: ({ owners }) => <OwnerLinks owners={owners} wraps /> },
        ]}
      />
    </>
  );
}

function Users({ flaw }: { flaw: Advisory }): ReactNode {
  const list = usePagedApi('GET advisory/targets', { id: flaw.id, package: flaw.package }, FRESH);
  const isInstalled = flaw.ecosystem === 'yocto' || (flaw.ships === true && flaw.reachedByCount === 0);
  const noneShips =
    flaw.ships === null
      ? "Import the image's manifest with pkgdata to see whether it ships"
      : 'No image has a package of it';
  return (
    <>
      <Heading>{isInstalled ? 'What ships it' : `Who reaches it: ${countOf(flaw.reachedByCount, 'target')}`}</Heading>
      <DataTable
        label={isInstalled ? 'Installed packages' : 'Targets that reach it'}
        list={list}
        height="max-h-[28rem]"
        empty={isInstalled ? noneShips : 'The graph has no edge that leads to it from a first-party target'}
        columns={[
          { title: isInstalled ? 'Package' : 'Target', cell: ({ label }) => <TargetLink label={label} /> },
          !isInstalled && {
            title: 'Use',
            width: '6.5rem',
            cell: ({ usage }) => (usage === 'runtime' ? USAGE_TITLES[usage] : <Muted>{USAGE_TITLES[usage]}</Muted>),
          },
          flaw.owners.length > 0 && {
            title: 'Owners',
            width: 'minmax(0,0.6fr)',
            isOptional: true,
            cell: ({ owners }) => <OwnerLinks owners={owners} />,
          },
          {
            title: isInstalled ? 'Why it is installed' : 'Chain',
            width: 'minmax(0,2fr)',
            isOptional: true,
            cell: ({ chain }) => (
              <span className="flex min-w-0 flex-wrap items-center gap-x-1.5 text-muted">
                {chain.slice(isInstalled ? 0 : 1).map((label, at) => (
                  <Fragment key={label}>
                    {(at > 0 || !isInstalled) && <span aria-hidden>→</span>}
                    <TargetLink label={label} />
                  </Fragment>
                ))}
              </span>
            ),
          },
        ]}
      />
    </>
  );
}
