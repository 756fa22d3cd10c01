'use client';

import { FilePen, GitCommitHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Commit } from '@/lib/api/repository';
import { countOf } from '@/lib/text/wording';
import { FileLink } from '../ui/links';
import { CommitId } from './host-links';

const SHOWN_LINES = 3;

export function CommitLine({ commit: { id, subject, author } }: { commit: Commit }): ReactNode {
  return (
    <span className="flex min-w-0 items-baseline gap-2">
      <CommitId id={id} />
      <span className="min-w-0 wrap-anywhere">
        {subject} {author && <span className="text-muted">· {author}</span>}
      </span>
    </span>
  );
}

interface Props {
  files?: string[] | undefined;
  commits?: Commit[] | undefined;
  snapshot?: string | undefined;
}

/** The files that changed something, and the commits that changed those. */
export function Edits({ files = [], commits = [], snapshot }: Props): ReactNode {
  return (
    <>
      <Lines
        noun="file"
        icon={<FilePen />}
        lines={files.map((path) => (
          <FileLink key={path} path={path} snapshot={snapshot} />
        ))}
      />
      <Lines
        noun="commit"
        icon={<GitCommitHorizontal />}
        lines={commits.map((commit) => (
          <CommitLine key={commit.id} commit={commit} />
        ))}
      />
    </>
  );
}

function Lines({ noun, icon, lines }: { noun: string; icon: ReactNode; lines: ReactNode[] }): ReactNode {
  const rows = lines.map((line, at) => (
    <div key={at} className="flex min-h-6 min-w-0 items-start gap-1.5">
      <span aria-hidden className="flex h-6 shrink-0 items-center text-muted [&>svg]:size-3.5">
        {icon}
      </span>
      <div className="flex min-h-6 min-w-0 flex-1 items-center">{line}</div>
    </div>
  ));
  return (
    <>
      {rows.slice(0, SHOWN_LINES)}
      {rows.length > SHOWN_LINES && (
        <details>
          <summary className="text-xs leading-6 text-muted">
            {countOf(rows.length - SHOWN_LINES, `more ${noun}`)}
          </summary>
          {rows.slice(SHOWN_LINES)}
        </details>
      )}
    </>
  );
}
