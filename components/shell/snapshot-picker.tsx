'use client';

import { ChevronsUpDown, GitCommitHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Snapshot } from '@/lib/api/projects';
import { branchTitle } from '@/lib/commits/branches';
import { countOf, shortCommit } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { Button } from '../ui/button';
import { Picker } from '../ui/picker';
import { formatTime } from '../ui/text';

/** Older snapshots are reached by their commit in the URL, or from the Imports page. */
const LISTED_SNAPSHOTS = 1000;

export function snapshotName(snapshot: Snapshot): string {
  const { commit, createdAt } = snapshot;
  return [branchTitle(snapshot) || [], commit === null ? formatTime(createdAt) : shortCommit(commit)]
    .flat()
    .join(' · ');
}

interface Props {
  label: string;
  /** An id, a commit or a branch. */
  value: string | null;
  /** The meaning of an empty value. */
  unset: string;
  look?: 'plain' | 'quiet';
  onChange: (id: string | null) => unknown;
}

export function SnapshotPicker({ label, value, unset, look = 'plain', onChange }: Props): ReactNode {
  const [wasOpened, setWasOpened] = useState(false);
  const enabled = wasOpened || value !== null;
  const snapshots = useApi('GET snapshots', { limit: LISTED_SNAPSHOTS }, { enabled }).data?.items ?? [];
  const chosen = snapshots.find(({ id }) => id === value);
  const title = chosen ? snapshotName(chosen) : value === null ? unset : shortCommit(value);
  const items = snapshots.map((snapshot) => ({
    value: snapshot.id,
    content: snapshotName(snapshot),
    text: `${snapshotName(snapshot)} ${snapshot.commit}`,
    detail: snapshot.commit === null ? countOf(snapshot.targetCount, 'target') : formatTime(snapshot.createdAt),
  }));
  return (
    <Picker
      label={label}
      items={[{ value: '', content: unset, text: unset }, ...items]}
      chosen={[value ?? '']}
      onOpen={() => setWasOpened(true)}
      onPick={(id) => onChange(id || null)}
      trigger={
        <Button look={look} aria-label={`${label}: ${title}`} className="max-w-56 min-w-0 shrink! font-normal">
          <GitCommitHorizontal className="text-muted" />
          <span className="truncate">{title}</span>
          <ChevronsUpDown className="text-muted" />
        </Button>
      }
    />
  );
}
