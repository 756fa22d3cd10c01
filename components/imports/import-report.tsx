'use client';

import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FinishedImport } from '@/lib/api/projects';
import { countOf } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { Code, Muted } from '../ui/text';

const MAX_INPUTS = 12;

/** What was recognised, what was skipped, and any warnings. */
export function ImportReport({ finished: { inputs, skipped, warnings } }: { finished: FinishedImport }): ReactNode {
  const formats = useApi('GET /formats', { limit: 1000 }).data?.items;
  return (
    <ul className="flex min-w-0 flex-col gap-0.5 py-1">
      {inputs.slice(0, MAX_INPUTS).map(({ name, format: id, fileCount }) => {
        const format = formats?.find((candidate) => candidate.id === id);
        return (
          <li key={`${name} ${id}`} className="flex items-baseline gap-3">
            <Code text={name} />
            <Muted>
              {format ? `${format.systemName}: ${format.title}` : id}
              {fileCount > 1 && `, ${countOf(fileCount, 'file')}`}
            </Muted>
          </li>
        );
      })}
      {inputs.length > MAX_INPUTS && (
        <li className="text-muted">and {countOf(inputs.length - MAX_INPUTS, 'more input')}</li>
      )}
      {skipped.count > 0 && (
        <li className="text-muted">
          <details>
            <summary>{countOf(skipped.count, 'unrelated file')} skipped</summary>
            {skipped.names.map((name) => (
              <Code key={name} text={name} />
            ))}
            {skipped.count > skipped.names.length && `and ${countOf(skipped.count - skipped.names.length, 'other')}`}
          </details>
        </li>
      )}
      {warnings.map((warning) => (
        <li key={warning} className="flex gap-2 wrap-anywhere">
          <TriangleAlert aria-label="Warning" className="mt-0.5 size-4 shrink-0 text-warn" /> {warning}
        </li>
      ))}
    </ul>
  );
}
