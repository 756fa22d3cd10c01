'use client';

import { ChevronsUpDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Build } from '@/lib/api/builds';
import { useApi } from '../data/use-api';
import { Button } from '../ui/button';
import { Picker } from '../ui/picker';
import { formatTime } from '../ui/text';
import { revisionOf, titleOfBuild } from './outcome';

const OFFERED_BUILDS = 200;

interface Props {
  build: Build;
  base: Build | null | undefined;
  onPick: (id: string) => unknown;
}

export function BasePicker({ build, base, onPick }: Props): ReactNode {
  const others = useApi('GET builds', { limit: OFFERED_BUILDS }).data?.items.filter(({ id }) => id !== build.id) ?? [];
  const items = others.map((one) => {
    const content = `${formatTime(one.listedAt)} · ${titleOfBuild(one)}`;
    return { value: one.id, content, text: `${content} ${revisionOf(one)} ${one.outcome}`, detail: one.outcome };
  });
  return (
    <>
      <span className="text-muted">Against</span>
      <Picker
        label="The build to compare with"
        items={items}
        chosen={[base?.id ?? '']}
        onPick={onPick}
        trigger={
          <Button>
            {base ? [formatTime(base.listedAt), revisionOf(base)].filter(Boolean).join(' · ') : 'Choose a build'}{' '}
            <ChevronsUpDown />
          </Button>
        }
      />
    </>
  );
}
