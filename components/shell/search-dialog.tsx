import { Command } from 'cmdk';
import { Box, File, FolderGit2, Hammer, Package, ShieldAlert, Users } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { allProjectsPath, pagePath, type Page } from '@/lib/api/links';
import { formatCount } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Badge } from '../ui/badge';
import { useSettled } from '../ui/controls';
import { ITEM_CLASSES } from '../ui/picker-list';
import { Code } from '../ui/text';
import { useRowSelection } from '../ui/use-row-selection';

type Destination = [page: Page, params?: object];

interface Group {
  type: keyof typeof GROUPS;
  total: number;
  /** Only a search across projects names the project. */
  items: { id: string; title: string; detail: string; project?: string }[];
}

function valueOf({ type }: Group, item: Group['items'][number] | undefined): string {
  return `${type} ${item?.project ?? ''} ${item?.id}`;
}

const GROUPS = {
  project: {
    title: 'Projects',
    Icon: FolderGit2,
    one: (): Destination => [''],
    all: (): Destination => [''],
  },
  advisory: {
    title: 'Advisories',
    Icon: ShieldAlert,
    one: (id: string): Destination => ['advisory', { id }],
    all: (q: string): Destination => ['advisories', { q, status: 'all' }],
  },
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
  // The browser reports a close one frame later, which would undo a reopening in between.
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
      // The contents fill the dialog, so a click on the dialog element is a click on its backdrop.
      onClick={(event) => event.target === event.currentTarget && closeNow(event)}
      className="mx-auto mt-[10dvh] w-3xl max-w-[calc(100vw-1.5rem)] overflow-hidden rounded-xl border border-line-strong bg-surface text-ink shadow-2xl backdrop:bg-page/70"
    >
      <Results firstText={firstText} close={onClose} />
    </dialog>
  );
}

function Results({ firstText, close }: { firstText: string; close: () => void }): ReactNode {
  const router = useRouter();
  const { project, href } = usePlace();
  const [text, setText] = useState(firstText);
  const q = useSettled(text.trim());
  const inProject = useApi('GET search', { q }, { enabled: q !== '' && project !== '', keepPrevious: true });
  const inAll = useApi('GET /search', { q }, { enabled: q !== '' && project === '', keepPrevious: true });
  const { data, error } = project === '' ? inAll : inProject;
  const groups: Group[] = q ? (data?.groups ?? []) : [];
  const selection = useRowSelection(groups[0] ? valueOf(groups[0], groups[0].items[0]) : '');
  const go = (path: string): void => {
    router.push(path);
    close();
  };
  const pathOf = (type: Group['type'], { id, project: other }: Group['items'][number]): string => {
    if (other === undefined) return href(...GROUPS[type].one(id));
    return type === 'advisory'
      ? allProjectsPath('advisories', { q: id, status: 'all' })
      : pagePath(other, ...GROUPS[type].one(id));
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
        placeholder={`Search targets, libraries, advisories, files, owners and builds${project ? '' : ' of all projects'}`}
        className="h-12 w-full border-b px-4 text-base outline-none"
      />
      <Command.List className="max-h-[65dvh] overflow-y-auto">
        {groups.map((group) => {
          const { type, total, items } = group;
          const { title, Icon, all } = GROUPS[type];
          const namesProject = !project && type !== 'project' && type !== 'advisory';
          return (
            <Command.Group
              key={type}
              heading={
                <span className="block px-2 py-1 text-xs font-medium text-muted">
                  {title}
                  {!project && total > items.length && `: the best ${items.length} of ${formatCount(total)}`}
                </span>
              }
              className="p-1.5"
            >
              {items.map((item) => (
                <Command.Item
                  key={valueOf(group, item)}
                  value={valueOf(group, item)}
                  aria-label={namesProject ? `${item.title} in ${item.project}` : item.title}
                  onSelect={() => go(pathOf(type, item))}
                  className={ITEM_CLASSES}
                >
                  <Icon className="size-3.5 shrink-0 text-muted" />
                  <Code text={item.title} />
                  <span className="ml-auto max-w-[35%] shrink-0 truncate pl-3 text-xs text-muted">{item.detail}</span>
                  {namesProject && <Badge>{item.project}</Badge>}
                </Command.Item>
              ))}
              {project && total > items.length && (
                <Command.Item
                  value={`all ${type}`}
                  onSelect={() => go(href(...all(q)))}
                  className={`${ITEM_CLASSES} pl-7.5 text-accent`}
                >
                  All {formatCount(total)} {title.toLowerCase()}
                </Command.Item>
              )}
              {!project && type === 'library' && (
                <Command.Item
                  value="all projects"
                  onSelect={() => go(allProjectsPath('libraries', { q }))}
                  className={`${ITEM_CLASSES} pl-7.5 text-accent`}
                >
                  Every project that has it, with its versions
                </Command.Item>
              )}
            </Command.Group>
          );
        })}
      </Command.List>
      {q && Boolean(inAll.data?.unsearchedCount) && (
        <p className="border-t px-4 py-2 text-xs text-muted">
          The {formatCount(inAll.data!.unsearchedCount)} least recently imported projects were searched by name only.
        </p>
      )}
      {groups.length === 0 && (
        <p role="status" className="px-4 py-6 text-center text-muted">
          {error?.message ?? hint ?? 'Searching'}
        </p>
      )}
    </Command>
  );
}
