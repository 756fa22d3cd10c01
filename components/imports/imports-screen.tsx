'use client';

import { useQueryClient } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { pathOfImport } from '@/lib/api/links';
import { countOf, shortCommit } from '@/lib/text/wording';
import { useMay } from '../access/session';
import { callApi } from '../data/call-api';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Button, IconButton } from '../ui/button';
import { CommandLine } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Muted, Time } from '../ui/text';
import { DeleteButton } from './delete-button';
import { ExportCommands } from './export-commands';
import { ImportForm } from './import-form';
import { ImportReport } from './import-report';
import { ProjectSettings } from './project-settings';

export function ImportsScreen(): ReactNode {
  const { project } = usePlace();
  const imports = usePagedApi('GET imports');
  const mayImport = useMay('upload', project);
  const mayDelete = useMay('admin', project);
  const deleting = { title: 'Delete', width: '3rem', cell: ({ id }: { id: string }) => <DeleteImport id={id} /> };
  return (
    <Page>
      <PageHeader
        title="Imports"
        actions={
          mayDelete &&
          imports.first && (
            <>
              <ProjectSettings />
              <DeleteProject />
            </>
          )
        }
      >
        Imports of one commit are merged into one snapshot. Repeating the last import changes nothing.
      </PageHeader>
      <div className="grid items-start gap-4 lg:grid-cols-2">
        <Card title="Add to this project">
          {mayImport ? (
            <ImportForm project={project} />
          ) : (
            <p className="p-4">You may read this project, but not add to it.</p>
          )}
          <div className="flex flex-col gap-1 px-4 pb-4 text-muted">
            {mayImport ? 'Or, from a terminal or CI:' : 'With a token that may upload:'}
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
            ...(mayDelete ? [deleting] : []),
          ]}
        />
      </Card>
    </Page>
  );
}

function DeleteImport({ id }: { id: string }): ReactNode {
  const { project } = usePlace();
  const queries = useQueryClient();
  return (
    <DeleteButton
      question="Delete this import?"
      consequence="Its snapshot and its builds are also deleted."
      trigger={
        <IconButton label="Delete this import">
          <Trash2 />
        </IconButton>
      }
      onDelete={() => callApi('DELETE imports/{id}', { project, id }).then(() => queries.invalidateQueries())}
    />
  );
}

function DeleteProject(): ReactNode {
  const { project } = usePlace();
  return (
    <DeleteButton
      question={`Delete the project ${project}?`}
      consequence="All its snapshots and builds are also deleted."
      trigger={
        <Button>
          <Trash2 /> Delete the project
        </Button>
      }
      onDelete={() => callApi('DELETE /projects/{project}', { project }).then(() => location.assign('/'))}
    />
  );
}
