'use client';

import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { FilterBox, Segmented } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { NameLink } from '../ui/links';
import { Card, Page, PageHeader, Toolbar } from '../ui/page';
import { Empty, NeedsExport } from '../ui/states';
import { useChoice, useTypedText } from '../ui/url-state';
import { fileColumns } from './file-columns';
import { FileDetails } from './file-details';

const ROLES = [
  { value: 'all', title: 'All' },
  { value: 'output', title: 'Produced' },
  { value: 'source', title: 'Sources' },
] as const;

export function FilesScreen(): ReactNode {
  const { href } = usePlace();
  const text = useTypedText('q');
  const [chosen, setChosen] = useQueryState('path');
  const [role, setRole] = useChoice(
    'role',
    ROLES.map(({ value }) => value),
  );
  const params = { q: text.query, role: role === 'all' ? null : role };
  const files = usePagedApi('GET files', params);
  // What is typed is answered at once: by its best match, or else as a path that is not there.
  const path = chosen ?? (text.query && files.first ? (files.items[0]?.path ?? text.query) : null);
  const onType = (typed: string): void => {
    text.box.onChange(typed);
    void setChosen(null);
  };
  return (
    <Page>
      <PageHeader title="Files">
        Which target or recipe produced a file, which targets use it, and who owns it.
      </PageHeader>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
        <Card>
          <Toolbar>
            <FilterBox
              label="A path, part of one, or a glob"
              autoFocus={chosen === null}
              value={text.box.value}
              onChange={onType}
              className="h-8 min-w-48 flex-1"
            />
            <Segmented label="Kind of file" value={role} choices={ROLES} onChange={setRole} />
          </Toolbar>
          <DataTable
            label="Files"
            list={files}
            height="max-h-[40dvh] lg:max-h-[70dvh]"
            isChosen={(file) => file.path === path}
            columns={fileColumns(files.items, (name) => (
              <NameLink name={name} href={href('files', { ...params, path: name })} />
            ))}
            empty={
              text.query || params.role ? (
                'No file matches'
              ) : (
                <NeedsExport title="This export lists no files" gives="files" />
              )
            }
          />
        </Card>
        {path === null ? (
          <Card>
            <Empty title="Type a path, or choose a file">You will see what made it, and what it is used for.</Empty>
          </Card>
        ) : (
          <FileDetails path={path} />
        )}
      </div>
    </Page>
  );
}
