'use client';

import type { ReactNode } from 'react';
import { pathOfImport } from '@/lib/api/links';
import { countOf, shortCommit } from '@/lib/model/wording';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { CommandLine } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Muted, Time } from '../ui/text';
import { ExportCommands } from './export-commands';
import { ImportForm } from './import-form';
import { ImportReport } from './import-report';

export function ImportsScreen(): ReactNode {
  const { project } = usePlace();
  const imports = usePagedApi('GET imports');
  return (
    <Page>
      <PageHeader title="Imports">
        Imports of one commit add up to one snapshot. The same import sent twice changes nothing.
      </PageHeader>
      <div className="grid items-start gap-4 lg:grid-cols-2">
        <Card title="Add to this project">
          <ImportForm project={project} />
          <div className="flex flex-col gap-1 px-4 pb-4 text-muted">
            Or, from a terminal or CI:
            <CommandLine command={`buildatlas import --project ${project} FILE...`} />
          </div>
        </Card>
        <ExportCommands />
      </div>
      <Card title="History">
        <DataTable
          label="Imports"
          list={imports}
          empty="Nothing has been imported yet"
          columns={[
            { title: 'When', width: '7rem', isOptional: true, cell: ({ createdAt }) => <Time iso={createdAt} /> },
            { title: 'Inputs', cell: (finished) => <ImportReport finished={finished} /> },
            {
              title: 'Revision',
              width: '12rem',
              isOptional: true,
              cell: ({ branch, commit }) => (
                <Muted>{[branch, commit && shortCommit(commit)].filter(Boolean).join(' · ')}</Muted>
              ),
            },
            {
              title: 'Made',
              width: '8rem',
              cell: (finished) => (
                <TextLink href={pathOfImport(project, finished)}>
                  {[
                    finished.snapshot && 'snapshot',
                    finished.builds.length > 0 && countOf(finished.builds.length, 'build'),
                  ]
                    .filter(Boolean)
                    .join(', ')}
                </TextLink>
              ),
            },
          ]}
        />
      </Card>
    </Page>
  );
}
