'use client';

import type { ReactNode } from 'react';
import type { Build } from '@/lib/api/builds';
import { usePlace } from '../data/use-place';
import { NameLink } from '../ui/links';
import { titleOfBuild } from './outcome';

export function BuildLink({ build }: { build: Build }): ReactNode {
  return <NameLink name={titleOfBuild(build)} href={usePlace().href(`builds/${build.id}`)} />;
}
