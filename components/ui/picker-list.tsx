import { Command } from 'cmdk';
import { Check } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatCount } from '@/lib/text/wording';
import { useRowSelection } from './use-row-selection';

export const ITEM_CLASSES =
  'flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 data-[selected=true]:bg-raised';
const MAX_SHOWN = 200;

export interface PickerItem {
  value: string;
  content: ReactNode;
  /** What the filter looks in, where that is more than the value. */
  text?: string;
  detail?: ReactNode;
}

export interface PickerListProps {
  label: string;
  items: PickerItem[];
  chosen?: readonly string[];
  onPick: (value: string) => unknown;
  /** Set if the server does the filtering. */
  search?: { text: string; onChange: (text: string) => void };
}

export function PickerList({ label, items, chosen = [], onPick, search }: PickerListProps): ReactNode {
  const [filter, setFilter] = useState('');
  const found = search
    ? items
    : items.filter(({ value, text }) => (text ?? value).toLowerCase().includes(filter.toLowerCase()));
  const selection = useRowSelection(found[0] ? `item ${found[0].value}` : '');
  return (
    <Command
      label={label}
      shouldFilter={false}
      {...selection}
      className={search ? 'w-[34rem] max-w-full' : 'w-88 max-w-full'}
    >
      <Command.Input
        placeholder={label}
        value={search?.text ?? filter}
        onValueChange={search?.onChange ?? setFilter}
        className="h-9 w-full border-b px-3 outline-none"
      />
      <Command.List className="max-h-80 overflow-y-auto p-1">
        {found.slice(0, MAX_SHOWN).map(({ value, content, detail }) => (
          <Command.Item key={value} value={`item ${value}`} onSelect={() => onPick(value)} className={ITEM_CLASSES}>
            <Check
              aria-label={chosen.includes(value) ? 'Chosen' : undefined}
              className={`size-3.5 shrink-0 text-accent ${chosen.includes(value) ? '' : 'invisible'}`}
            />
            <span className="min-w-0 flex-1 truncate">{content}</span>
            <span className="shrink-0 text-xs text-muted tabular-nums">{detail}</span>
          </Command.Item>
        ))}
      </Command.List>
      {(found.length === 0 || found.length > MAX_SHOWN) && (
        <p className="px-3 pb-2 text-muted">
          {found.length === 0
            ? 'Nothing matches.'
            : `${formatCount(found.length - MAX_SHOWN)} more: type to narrow the list.`}
        </p>
      )}
    </Command>
  );
}
