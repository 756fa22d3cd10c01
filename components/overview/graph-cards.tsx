'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { countOf, formatCount } from '@/lib/text/wording';
import { usePlace } from '../data/use-place';
import { Versions } from '../libraries/versions';
import { LibraryLink, TargetLink, TextLink } from '../ui/links';
import { Card, Rows } from '../ui/page';
import { Empty } from '../ui/states';
import { Bar } from '../ui/stats';

interface Props {
  overview: AnswerOf<'GET overview'>;
}

export function MostDependedOn({ overview: { mostDependedOn } }: Props): ReactNode {
  const most = Math.max(...mostDependedOn.map(({ dependents }) => dependents.transitive));
  return (
    <Card title="Most depended on" actions={<span className="text-xs text-muted">direct / in all</span>}>
      {mostDependedOn.length === 0 && <Empty title="No target depends on another" />}
      <Rows>
        {mostDependedOn.map(({ label, dependents: { direct, transitive } }) => (
          <li key={label}>
            <TargetLink label={label} />
            <span className="ml-auto hidden w-24 shrink-0 sm:block">
              <Bar value={transitive} part={direct} max={most} />
            </span>
            <span className="ml-auto shrink-0 text-right tabular-nums sm:ml-0 sm:w-24">
              {formatCount(direct)} <span className="text-muted">/ {formatCount(transitive)}</span>
            </span>
          </li>
        ))}
      </Rows>
    </Card>
  );
}

export function TopLibraries({ overview: { libraries } }: Props): ReactNode {
  const { href } = usePlace();
  if (libraries.count === 0) return null;
  return (
    <Card
      title="Third-party libraries"
      actions={<TextLink href={href('libraries')}>All {formatCount(libraries.count)}</TextLink>}
    >
      <Rows>
        {libraries.top.map(({ name, id, directDependents, ...library }) => (
          <li key={id}>
            <LibraryLink name={name} id={id} />
            <Versions {...library} />
            <span className="ml-auto shrink-0 text-muted tabular-nums">{countOf(directDependents, 'dependent')}</span>
          </li>
        ))}
      </Rows>
    </Card>
  );
}

export function Cycles({ overview: { ownCycles: cycles } }: Props): ReactNode {
  const { href } = usePlace();
  if (cycles.count === 0) return null;
  const note =
    cycles.count > cycles.largest.length && `the largest ${cycles.largest.length} of ${formatCount(cycles.count)}`;
  return (
    <Card title="Cycles" actions={<span className="text-xs text-muted">{note}</span>}>
      <Rows>
        {cycles.largest.map(({ size, labels: [first] }) => (
          <li key={first}>
            <TargetLink label={first!} />
            <span className="shrink-0 text-muted">and {countOf(size - 1, 'other')}</span>
            <TextLink href={href('graph', { cycle: first })} className="ml-auto py-0.5">
              Draw
            </TextLink>
          </li>
        ))}
      </Rows>
    </Card>
  );
}
