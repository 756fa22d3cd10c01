import type { ReactNode } from 'react';
import { Badge } from '../ui/badge';
import { Muted } from '../ui/text';

export function Versions({ versions }: { versions: string[] }): ReactNode {
  return (
    <>
      {versions.length > 1 && <Badge tone="warn">{versions.length} versions</Badge>}
      <Muted>{versions.join(', ')}</Muted>
    </>
  );
}
