import type { TargetSummary } from '@/lib/api/targets';
import type { Column } from '../ui/data-table';
import { OwnerLinks, TargetLink } from '../ui/links';
import { Muted } from '../ui/text';

/** The label, the kind, and the owners where any of `items` has one. */
export function targetColumns(items: TargetSummary[]): (Column<TargetSummary> | false)[] {
  return [
    { title: 'Target', width: 'minmax(0,3fr)', cell: ({ label }) => <TargetLink label={label} /> },
    { title: 'Kind', width: 'minmax(0,8rem)', isOptional: true, cell: ({ kind }) => <Muted>{kind}</Muted> },
    items.some(({ owners }) => owners.length > 0) && {
      title: 'Owners',
      width: 'minmax(0,1.2fr)',
      isOptional: true,
      cell: ({ owners }) => <OwnerLinks owners={owners} />,
    },
  ];
}
