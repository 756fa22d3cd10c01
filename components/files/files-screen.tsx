'use client';

import { parseAsString, parseAsStringLiteral, useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { folderOf } from '@/lib/text/paths';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { ImagePicker } from '../images/image-picker';
import { Breadcrumbs } from '../ui/breadcrumbs';
import { Button } from '../ui/button';
import { FilterBox, Segmented } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { NameLink } from '../ui/links';
import { Card, Page, PageHeader, Toolbar } from '../ui/page';
import { useChoice, useTypedText } from '../ui/url-state';
import { fileColumns } from './file-columns';
import { FileDetails } from './file-details';
import { FolderList, FolderTreemap } from './folder-views';
import { HowBadge } from './how';

const STATE = {
  path: parseAsString,
  folder: parseAsString,
  how: parseAsStringLiteral(['produced', 'link', 'unattributed', 'unknown']),
};

export function FilesScreen(): ReactNode {
  const { href } = usePlace();
  const text = useTypedText('q');
  const [state, setState] = useQueryStates(STATE);
  const [by, setBy] = useChoice('by', ['producer', 'package']);
  const image = useApi('GET images').data?.items[0];
  const hasGraph = useApi('GET snapshots', { limit: 1 }).data?.total !== 0;
  const isSearch = text.query !== null || state.how !== null || !hasGraph;
  const params = { q: text.query, how: state.how };
  const matches = usePagedApi('GET files', params, { enabled: isSearch });

  // Typed text is looked up immediately: as an exact path if it is known, otherwise by its best match.
  const typed = useApi('GET file', { path: text.query }, { enabled: text.query !== null, keepPrevious: true }).data;
  const isKnown = typed && !typed.isFolder && (typed.how !== 'absent' || typed.notInstalled.length > 0);
  const path =
    state.path ??
    (text.query && typed && matches.first ? (isKnown ? typed.path : (matches.items[0]?.path ?? typed.path)) : null);
  const chosen = useApi('GET file', { path: state.path }, { enabled: state.path !== null }).data;
  const chosenFolder =
    chosen && chosen.how !== 'absent' ? (chosen.isFolder ? chosen.hops[0]! : folderOf(chosen.hops[0]!)) : '';
  const listing = usePagedApi('GET files/tree', { folder: state.folder ?? chosenFolder, by }, { enabled: !isSearch });

  const onType = (value: string): void => {
    text.box.onChange(value);
    void setState({ path: null });
  };
  const choices = [
    { value: 'producer', title: image?.layerCount === null ? 'Recipe' : 'Layer' },
    { value: 'package', title: 'Package' },
  ] as const;
  const colours = image && <Segmented label="Colour by" value={by} choices={choices} onChange={setBy} />;
  return (
    <Page>
      <PageHeader title="Files" actions={<ImagePicker />}>
        Which target or recipe produced a file, why it is there, and who owns it.
      </PageHeader>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(22rem,1fr)_minmax(0,2fr)]">
        <Card>
          <Toolbar>
            <FilterBox
              label="A path, a name, a glob or a digest"
              autoFocus={state.path === null}
              value={text.box.value}
              onChange={onType}
              className="h-8 min-w-48 flex-1"
            />
            {state.how && (
              <Button aria-label="Show all kinds of file" onClick={() => void setState({ how: null })}>
                <HowBadge how={state.how} /> ×
              </Button>
            )}
          </Toolbar>
          {isSearch ? (
            <DataTable
              label="Files"
              list={matches}
              height="max-h-[40dvh] lg:max-h-[70dvh]"
              isChosen={(file) => file.path === path}
              columns={fileColumns(matches.items, (name) => (
                <NameLink name={name} href={href('files', { ...params, path: name })} />
              ))}
              empty={isKnown ? 'It was found under another path' : 'No file matches'}
            />
          ) : (
            <>
              <div className="border-b px-4 py-1">
                <Breadcrumbs
                  path={listing.first?.folder.path ?? ''}
                  root="all files"
                  hrefOf={(folder) => href('files', { folder: folder || null })}
                />
              </div>
              <FolderList listing={listing} chosen={chosen?.hops[0] ?? null} />
            </>
          )}
        </Card>
        {path === null ? (
          !isSearch && <FolderTreemap listing={listing} controls={colours} />
        ) : (
          <FileDetails path={path} />
        )}
      </div>
    </Page>
  );
}
