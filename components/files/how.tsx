'use client';

import type { ReactNode } from 'react';
import type { How } from '@/lib/api/files';
import { useApi } from '../data/use-api';
import { Badge, type Tone } from '../ui/badge';

const LOOKS: Record<How, [Tone, string]> = {
  produced: ['good', 'produced'],
  link: ['accent', 'link'],
  source: ['neutral', 'source file'],
  unattributed: ['warn', 'made at assembly'],
  absent: ['neutral', 'not installed'],
  unknown: ['neutral', 'package unknown'],
};

export function HowBadge({ how }: { how: How }): ReactNode {
  // A listing alone links no file to a package. That does not mean that all files were made at assembly.
  const isListingOnly = useApi('GET facets', {}, { enabled: how === 'unattributed' }).data?.hasImage === false;
  const [tone, text] = LOOKS[how === 'unattributed' && isListingOnly ? 'unknown' : how];
  return <Badge tone={tone}>{text}</Badge>;
}
