'use client';

import { CircleAlert, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { ApiError } from '@/lib/api/client';
import { signInPath } from '@/lib/api/links';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Button, ButtonLink } from './button';
import { CommandLine } from './copy';
import { TargetLink } from './links';

export function Loading(): ReactNode {
  return (
    <div role="status" className="flex items-center justify-center gap-2 py-10 text-muted">
      <LoaderCircle className="size-4 motion-safe:animate-spin" /> Loading
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="mx-auto flex max-w-2xl flex-col items-center gap-2 px-4 py-8 text-center text-muted">
      <p className="font-medium text-ink">{title}</p>
      {children}
    </div>
  );
}

/** An empty view, with the commands that export what it lacks. */
export function NeedsExport({
  title,
  gives,
}: {
  title: string;
  gives: 'graph' | 'files' | 'owners' | 'builds' | 'advisories';
}): ReactNode {
  const { href } = usePlace();
  const formats =
    useApi('GET /formats', { limit: 1000 }).data?.items.filter((format) => format.gives.includes(gives)) ?? [];
  const { systems } = useApi('GET overview', {}, { enabled: gives !== 'graph' }).data ?? {};
  const own = formats.filter(({ system }) => systems?.includes(system));
  const firstOfEach = (own.length > 0 ? own : formats).filter(({ system }, at, all) => all[at - 1]?.system !== system);
  // Scanners all count as one system, and work with any build tool except BitBake.
  const isScanner = gives === 'advisories' && !systems?.includes('yocto');
  const shown = isScanner
    ? formats.filter(({ system }) => system === gives)
    : gives === 'advisories'
      ? own.slice(0, 1)
      : firstOfEach;
  return (
    <Empty title={title}>
      <div className="flex w-full flex-col gap-1.5">
        {shown.slice(0, 4).map(({ id, command }) => (
          <CommandLine key={id} command={command} />
        ))}
      </div>
      <ButtonLink href={href('imports')}>Import files</ButtonLink>
    </Empty>
  );
}

export function Failure({ error, retry }: { error: Error; retry?: () => unknown }): ReactNode {
  const { code, suggestions } = error instanceof ApiError ? error : { code: 'internal', suggestions: [] };
  if (code === 'no_snapshot') return <NeedsExport title="This project has builds, but no graph yet" gives="graph" />;
  return (
    <div role="alert" className="mx-auto flex max-w-2xl flex-col items-center gap-2 px-4 py-8 text-center">
      <CircleAlert className="size-5 text-bad" />
      <p className="wrap-anywhere">
        {code === 'unauthenticated'
          ? 'Your session has ended.'
          : suggestions.length > 0
            ? error.message.replace(/ Did you mean .*/s, ' Did you mean one of these?')
            : error.message}
      </p>
      {suggestions.map((label) => (
        <TargetLink key={label} label={label} />
      ))}
      {code === 'unknown_project' && <ButtonLink href="/">See all projects</ButtonLink>}
      {code === 'unauthenticated' && (
        <Button onClick={() => location.assign(signInPath(location.pathname + location.search))}>Sign in</Button>
      )}
      {retry && ['internal', 'unreachable', 'unavailable', 'bad_answer'].includes(code) && (
        <Button onClick={() => retry()}>Try again</Button>
      )}
    </div>
  );
}

interface Pending<Data> {
  data: Data | undefined;
  error: Error | null;
  refetch: () => unknown;
}

/** Shows a query's loading and error states, and its data through `children`. */
export function Await<Data>({
  query,
  children,
}: {
  query: Pending<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (query.error) return <Failure error={query.error} retry={query.refetch} />;
  return query.data === undefined ? <Loading /> : children(query.data);
}
