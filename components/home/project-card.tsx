import Link from 'next/link';
import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { pagePath } from '@/lib/api/links';
import { countOf } from '@/lib/text/wording';
import { Outcome, revisionOf } from '../builds/outcome';
import { Badge } from '../ui/badge';
import { Muted, Time } from '../ui/text';

type Project = ItemOf<'GET /dashboard'>;

/** Colour is not the only cue: the worse the outcome, the taller its mark. */
const MARKS = {
  unknown: 'h-1 bg-line-strong',
  success: 'h-2 bg-good/70',
  incomplete: 'h-3 bg-warn/70',
  failure: 'h-4 bg-bad/80',
};

export function ProjectCard({ project }: { project: Project }): ReactNode {
  const { slug, systems, targetCount, edgeCount, snapshotCount, buildCount, lastImportAt } = project;
  return (
    <li className="relative flex min-w-0 flex-col rounded-lg border bg-surface hover:border-line-strong">
      <div className="flex flex-1 flex-col gap-1 px-4 py-3">
        <div className="flex flex-wrap items-center gap-1.5">
          <h2 className="mr-auto min-w-0 text-base font-semibold tracking-tight wrap-anywhere">
            <Link
              prefetch={false}
              href={pagePath(slug, snapshotCount > 0 ? '' : 'builds')}
              className="after:absolute after:inset-0"
            >
              {slug}
            </Link>
          </h2>
          {systems.map((system) => (
            <Badge key={system} tone="accent">
              {system}
            </Badge>
          ))}
        </div>
        <p className="tabular-nums">
          {targetCount ? `${countOf(targetCount, 'target')}, ${countOf(edgeCount!, 'edge')}` : 'No graph yet'}
        </p>
        <p className="text-xs text-muted">
          {countOf(snapshotCount, 'snapshot')}, {countOf(buildCount, 'build')}
          {lastImportAt && (
            <>
              {' '}
              · last import <Time iso={lastImportAt} />
            </>
          )}
        </p>
      </div>
      <LatestBuild project={project} />
    </li>
  );
}

function LatestBuild({ project: { slug, buildCount, latestBuilds } }: { project: Project }): ReactNode {
  const [latest] = latestBuilds;
  const classes = 'flex h-10 items-center gap-2 border-t px-4 text-xs';
  if (!latest)
    return (
      <p className={`${classes} text-muted`}>{buildCount > 0 ? 'No build of the default branch' : 'No builds yet'}</p>
    );
  return (
    <Link
      prefetch={false}
      href={pagePath(slug, `builds/${latest.id}`)}
      className={`${classes} relative rounded-b-lg hover:bg-page`}
    >
      <Outcome outcome={latest.outcome} />
      <Muted>{latest.branch ?? revisionOf(latest)}</Muted>
      <Time iso={latest.listedAt} />
      <span
        aria-hidden
        title={`The last ${countOf(latestBuilds.length, 'build')}, oldest first`}
        className="ml-auto flex h-4 shrink-0 flex-row-reverse items-end gap-0.5"
      >
        {latestBuilds.map(({ id, outcome }) => (
          <span key={id} className={`w-1 rounded-xs ${MARKS[outcome]}`} />
        ))}
      </span>
    </Link>
  );
}
