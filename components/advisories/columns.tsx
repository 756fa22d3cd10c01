import type { ReactNode } from 'react';
import type { Advisory } from '@/lib/api/advisories';
import type { Page } from '@/lib/api/links';
import type { Column } from '../ui/data-table';
import { NameLink } from '../ui/links';
import { Code, Muted } from '../ui/text';
import { Severity, Status, Use } from './badges';

type Row = Omit<Advisory, 'reachedBy'>;

/** `hrefOf` gives a page of the row's project, at its snapshot. */
export function advisoryColumns<Item extends Row>(
  items: Item[],
  hrefOf: (item: Item, page: Page, params: object) => string,
): (Column<Item> | false)[] {
  return [
    {
      title: 'Advisory',
      width: 'minmax(0,1.5fr)',
      cell: (item) => (
        <div className="min-w-0">
          <div className="flex min-w-0 flex-wrap items-center gap-x-3">
            <NameLink name={item.id} href={hrefOf(item, 'advisory', { id: item.id })} />
            <Severity {...item} />
            <Status {...item} />
          </div>
          {item.title && (
            <p className="truncate text-xs text-muted" title={item.title}>
              {item.title}
            </p>
          )}
        </div>
      ),
    },
    {
      title: 'Package',
      isOptional: items.some((item) => 'project' in item),
      cell: (item) => (
        <div className="min-w-0">
          {item.package === null ? (
            <Code text={item.unmatched!} />
          ) : (
            <NameLink name={item.package} href={hrefOf(item, 'target', { label: item.package })} />
          )}
          <p className="flex gap-1 text-xs">
            <Use flaw={item} />
            {item.fixedIn && <Muted>· fixed in {item.fixedIn}</Muted>}
          </p>
        </div>
      ),
    },
    {
      title: 'Update',
      isOptional: true,
      cell: (item) => <FirstOf names={item.through} hrefOf={(label) => hrefOf(item, 'target', { label })} />,
    },
    items.some(({ owners }) => owners.length > 0) && {
      title: 'Owners',
      width: 'minmax(0,0.8fr)',
      isOptional: true,
      cell: (item) => (
        <FirstOf names={item.owners} hrefOf={(name) => hrefOf(item, 'owner', { name, tab: 'advisories' })} />
      ),
    },
  ];
}

function FirstOf({
  names: [first, ...others],
  hrefOf,
}: {
  names: string[];
  hrefOf: (name: string) => string;
}): ReactNode {
  if (first === undefined) return null;
  return (
    <>
      <NameLink name={first} href={hrefOf(first)} />
      {others.length > 0 && (
        <span className="shrink-0 pl-1 text-xs text-muted" title={others.join(', ')}>
          +{others.length}
        </span>
      )}
    </>
  );
}
