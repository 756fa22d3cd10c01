import type { ReactNode } from 'react';
import type { How } from '@/lib/api/files';
import { Badge, type Tone } from '../ui/badge';

const LOOKS: Record<How, [Tone, string]> = {
  produced: ['good', 'produced'],
  link: ['accent', 'link'],
  source: ['neutral', 'source file'],
  unattributed: ['warn', 'made at assembly'],
  absent: ['neutral', 'not installed'],
};

export function HowBadge({ how }: { how: How }): ReactNode {
  return <Badge tone={LOOKS[how][0]}>{LOOKS[how][1]}</Badge>;
}
