import { Command } from 'cmdk';
import { Box, File, Hammer, Package, Users } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode, type SyntheticEvent } from 'react';
import type { Page } from '@/lib/api/links';
import { formatCount } from '@/lib/model/wording';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { useSettled } from '../ui/controls';
import { ITEM_CLASSES } from '../ui/picker-list';
import { Code } from '../ui/text';
import { useRowSelection } from '../ui/use-row-selection';

type Destination = [page: Page, params?: object];

const GROUPS = {
  library: {
    title: 'Libraries',
    Icon: Package,
    one: (name: string): Destination => ['library', { name }],
    all: (q: string): Destination => ['libraries', { q }],
  },
  target: {
    title: 'Targets',
    Icon: Box,
    one: (label: string): Destination => ['target', { label }],
    all: (q: string): Destination => ['graph', { q, view: 'list', nodes: 5000 }],
  },
  file: {
    title: 'Files',
    Icon: File,
    one: (path: string): Destination => ['files', { path }],
    all: (q: string): Destination => ['files', { q }],
  },
  owner: {
    title: 'Owners',
    Icon: Users,
    one: (owner: string): Destination => ['owner', { name: owner }],
    all: (): Destination => ['owners'],
  },
  build: {
    title: 'Builds',
    Icon: Hammer,
    one: (id: string): Destination => [`builds/${id}`],
    all: (q: string): Destination => ['builds', { q }],
  },
};

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
  dialog?.querySelector('input')?.focus();
}

export function SearchDialog({ firstText, onClose }: { firstText: string; onClose: () => void }): ReactNode {
  // The browser tells of a close only a frame later, which would undo a reopening in between.
  const closeNow = ({ currentTarget }: SyntheticEvent<HTMLDialogElement>): void => {
    currentTarget.close();
    onClose();
  };
  return (
    <dialog
      ref={showModal}
      aria-label="Search"
      onCancel={closeNow}
      onClose={onClose}
      // Its contents fill it, so a click on the dialog itself is one on its backdrop.
      onClick={(event) => event.target === event.currentTarget && closeNow(event)}
      className="mx-auto mt-[10dvh] w-3xl max-w-[calc(100vw-1.5rem)] overflow-hidden rounded-xl border border-line-strong bg-surface text-ink shadow-2xl backdrop:bg-page/70"
    >
      <Results firstText={firstText} close={onClose} />
    </dialog>
  );
}

function Results({ firstText, close }: { firstText: string; close: () => void }): ReactNode {
  const router = useRouter();
  const { href } = usePlace();
  const [text, setText] = useState(firstText);
  const q = useSettled(text.trim());
  const { data, error } = useApi('GET search', { q }, { enabled: q !== '', keepPrevious: true });
  const groups = q ? (data?.groups ?? []) : [];
  const selection = useRowSelection(groups[0] ? `${groups[0].type} ${groups[0].items[0]?.id}` : '');
  const go = (destination: Destination): void => {
    router.push(href(...destination));
    close();
  };
  const hint =
    q === ''
      ? 'Type part of a name, paste a label or a path, or use a glob such as *.so.'
      : data && `Nothing matches "${q}".`;
  return (
    <Command label="Search" shouldFilter={false} loop {...selection}>
      <Command.Input
        value={text}
        onValueChange={setText}
        placeholder="Search targets, libraries, files, owners and builds"
        className="h-12 w-full border-b px-4 text-base outline-none"
      />
      <Command.List className="max-h-[65dvh] overflow-y-auto">
        {groups.map(({ type, total, items }) => {
          const { title, Icon, one, all } = GROUPS[type];
          return (
            <Command.Group
              key={type}
              heading={<span className="block px-2 py-1 text-xs font-medium text-muted">{title}</span>}
              className="p-1.5"
            >
              {items.map((item) => (
                <Command.Item
                  key={item.id}
                  value={`${type} ${item.id}`}
                  aria-label={item.title}
                  onSelect={() => go(one(item.id))}
                  className={ITEM_CLASSES}
                >
                  <Icon className="size-3.5 shrink-0 text-muted" />
                  <Code text={item.title} />
                  <span className="ml-auto max-w-[35%] shrink-0 truncate pl-3 text-xs text-muted">{item.detail}</span>
                </Command.Item>
              ))}
              {total > items.length && (
                <Command.Item
                  value={`all ${type}`}
                  onSelect={() => go(all(q))}
                  className={`${ITEM_CLASSES} pl-7.5 text-accent`}
                >
                  All {formatCount(total)} {title.toLowerCase()}
                </Command.Item>
              )}
            </Command.Group>
          );
        })}
      </Command.List>
      {groups.length === 0 && (
        <p role="status" className="px-4 py-6 text-center text-muted">
          {error?.message ?? hint ?? 'Searching'}
        </p>
      )}
    </Command>
  );
}
