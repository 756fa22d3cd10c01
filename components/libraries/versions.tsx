import type { ReactNode } from 'react';
import type { Library } from '@/lib/api/libraries';
import { Badge } from '../ui/badge';
import { Muted } from '../ui/text';

export function Versions({ versions, superseded }: Pick<Library, 'versions' | 'superseded'>): ReactNode {
  const inUse = versions.filter((version) => !superseded.includes(version));
  return (
    <>
      {inUse.length > 1 && <Badge tone="warn">{inUse.length} versions</Badge>}
      <Muted>
        {inUse.join(', ')}
        {superseded.length > 0 && (
          <span title={superseded.join(', ')}>
            {' '}
            (supersedes {superseded.length > 2 ? `${superseded.length} others` : superseded.join(', ')})
          </span>
        )}
      </Muted>
    </>
  );
}
