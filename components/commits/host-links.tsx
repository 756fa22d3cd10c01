'use client';

import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { HOST_NAMES, linkToCommit } from '@/lib/commits/repository-links';
import { shortCommit } from '@/lib/text/wording';
import { useRepository } from './use-repository';

/** A link to the repository's host, where that is known. */
export function CommitId({ id }: { id: string }): ReactNode {
  const repository = useRepository();
  const text = <span className="font-mono text-xs">{shortCommit(id)}</span>;
  if (!repository) return <span title={id}>{text}</span>;
  return (
    <a href={linkToCommit(repository, id)} rel="noreferrer" title={id} className="py-0.5 text-accent hover:underline">
      {text}
    </a>
  );
}

export function HostLink({ url }: { url: string }): ReactNode {
  const repository = useRepository();
  return (
    repository && (
      <a href={url} rel="noreferrer" className="inline-flex items-center gap-1 py-0.5 text-accent hover:underline">
        Open on {HOST_NAMES[repository.host]} <ExternalLink aria-hidden className="size-3" />
      </a>
    )
  );
}
