'use client';

import { parseAsBoolean, useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { GENERIC, titleOfEcosystem } from '@/lib/libraries/ecosystems';
import { formatCount } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { Checkbox, FilterBox } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { LibraryLink } from '../ui/links';
import { Card, Page, PageHeader, Toolbar } from '../ui/page';
import { NeedsExport } from '../ui/states';
import { Bar } from '../ui/stats';
import { Muted } from '../ui/text';
import { useTypedText } from '../ui/url-state';
import { LibrarySections } from './library-sections';
import { Versions } from './versions';

export function LibrariesScreen(): ReactNode {
  const text = useTypedText('q');
  const [several, setSeveral] = useQueryState(
    'several',
    parseAsBoolean.withDefault(false).withOptions({ history: 'push' }),
  );
  const libraries = usePagedApi('GET libraries', { q: text.query, several });
  const most = libraries.items[0]?.directDependents ?? 0;
  return (
    <Page>
      <PageHeader title="Libraries" actions={<LibrarySections current="libraries" />}>
        Third-party code, with every version, resolve and variant of a library grouped under its name.
      </PageHeader>
      <Card>
        <Toolbar>
          <FilterBox label="Filter libraries" {...text.box} />
          <Checkbox label="Only those in several versions" checked={several} onChange={setSeveral} />
        </Toolbar>
        <DataTable
          label="Libraries"
          list={libraries}
          empty={
            text.query || several ? (
              'No library matches'
            ) : (
              <NeedsExport title="This export names no third-party libraries" gives="graph" />
            )
          }
          columns={[
            { title: 'Library', cell: ({ name, id }) => <LibraryLink name={name} id={id} /> },
            libraries.items.some(({ ecosystem }) => ecosystem !== GENERIC) && {
              title: 'Ecosystem',
              width: '5rem',
              isOptional: true,
              cell: ({ ecosystem }) => <Muted>{titleOfEcosystem(ecosystem)}</Muted>,
            },
            { title: 'Versions', isOptional: true, cell: (library) => <Versions {...library} /> },
            { title: 'Source', isOptional: true, cell: ({ origins }) => <Muted>{origins.join(', ')}</Muted> },
            {
              title: 'Targets',
              width: '4rem',
              isNumber: true,
              isOptional: true,
              cell: ({ targetCount }) => formatCount(targetCount),
            },
            {
              title: 'Direct dependents',
              width: '10rem',
              isNumber: true,
              cell: ({ directDependents }) => (
                <>
                  <Bar value={directDependents} max={most} />
                  <span className="w-12 shrink-0 text-right">{formatCount(directDependents)}</span>
                </>
              ),
            },
          ]}
        />
      </Card>
    </Page>
  );
}
