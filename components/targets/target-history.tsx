'use client';

import type { ReactNode } from 'react';
import { countOf } from '@/lib/text/wording';
import { ChangeBadge, ChangeDetails } from '../compare/change-parts';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { snapshotName } from '../shell/snapshot-picker';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { Muted, Time } from '../ui/text';

export function TargetHistory({ label }: { label: string }): ReactNode {
  const { href } = usePlace();
  const history = usePagedApi('GET target/history', { label });
  const searched = countOf(history.first?.snapshotsSearched ?? 0, 'snapshot');
  return (
    <>
      <DataTable
        label="History"
        list={history}
        empty={`It is the same in the last ${searched}`}
        columns={[
          { title: 'Change', width: '5.5rem', cell: ({ change }) => <ChangeBadge change={change} /> },
          {
            title: 'Snapshot',
            width: 'minmax(0,12rem)',
            cell: ({ snapshot, previous }) => (
              <TextLink
                href={href(previous ? 'compare' : '', { snapshot: snapshot.id, base: previous })}
                className="truncate"
              >
                {snapshotName(snapshot)}
              </TextLink>
            ),
          },
          {
            title: 'What changed',
            cell: ({ fields, files, commits, snapshot, previous }) =>
              previous ? (
                <ChangeDetails fields={fields} files={files} commits={commits} snapshot={snapshot.id} />
              ) : (
                <Muted>It is in the first snapshot of this branch.</Muted>
              ),
          },
          {
            title: 'When',
            width: '7.5rem',
            isNumber: true,
            isOptional: true,
            cell: ({ snapshot }) => <Time iso={snapshot.createdAt} />,
          },
        ]}
      />
      {history.first?.editsKnown === false && (
        <p className="border-t px-4 py-2 text-muted">
          Some of these snapshots came without file hashes or commits, so edits inside its files may be missing.
        </p>
      )}
      {history.first?.reachesStart === false && (
        <p className="border-t px-4 py-2 text-muted">
          Only the last {searched} were searched. Choose an older one to look further back.
        </p>
      )}
    </>
  );
}
