import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { formatBytes } from '@/lib/text/wording';
import type { Column } from '../ui/data-table';
import { FileLink, TargetLink } from '../ui/links';
import { Muted } from '../ui/text';
import { HowBadge } from './how';

type FileItem = ItemOf<'GET files'>;

export function fileColumns(
  items: FileItem[],
  link: (path: string) => ReactNode = (path) => <FileLink path={path} />,
): (Column<FileItem> | false)[] {
  return [
    {
      title: 'File',
      width: 'minmax(0,2fr)',
      cell: ({ path, how }) => (
        <>
          {link(path)} {how !== 'produced' && how !== 'source' && <HowBadge how={how} />}
        </>
      ),
    },
    items.some(({ producers }) => producers.length > 0) && {
      title: 'Produced by',
      isOptional: true,
      cell: ({ producers: [first, ...others] }) => (
        <>
          {first && <TargetLink label={first} />}
          {others.length > 0 && <span className="text-muted">+{others.length}</span>}
        </>
      ),
    },
    items.some(({ sizeBytes }) => sizeBytes !== null) && {
      title: 'Size',
      width: '4.5rem',
      isNumber: true,
      isOptional: true,
      cell: ({ sizeBytes }) => sizeBytes !== null && <Muted>{formatBytes(sizeBytes)}</Muted>,
    },
  ];
}
