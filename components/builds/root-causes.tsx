'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { countOf } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { CommandLine } from '../ui/copy';
import { OwnerLinks, TargetLink, TextLink } from '../ui/links';
import { Card } from '../ui/page';
import { Await } from '../ui/states';
import { Code } from '../ui/text';
import { Problem } from './problem';
import { Suspects } from './suspects';

type Build = AnswerOf<'GET builds/{id}'>;
type Causes = AnswerOf<'GET builds/{id}/causes'>;

const SHOWN_CAUSES = 5;

export function RootCauses({ build }: { build: Build }): ReactNode {
  const { href } = usePlace();
  const { id, steps, outcome, running } = build;
  const isBad = running ? steps.failure > 0 : outcome === 'failure' || outcome === 'incomplete';
  const causes = useApi('GET builds/{id}/causes', { id, limit: SHOWN_CAUSES }, { enabled: isBad });
  if (!isBad) return null;
  const toSteps = (text: string): ReactNode => (
    <TextLink href={href(`builds/${id}`, { tab: 'steps' })} scroll={false}>
      {text}
    </TextLink>
  );
  return (
    <Card
      title={running ? 'Failed so far' : outcome === 'failure' ? 'Why it failed' : 'This build did not finish'}
      actions={steps.blocked > 0 && toSteps(`${countOf(steps.blocked, 'other step')} blocked by this`)}
      className={running || outcome === 'failure' ? 'border-bad/40' : 'border-warn/40'}
    >
      <Await query={causes}>
        {(found) => (
          <ul className="divide-y [&>li]:px-4 [&>li]:py-3">
            {found.items.map((cause, at) => (
              <li key={at}>
                <Cause build={build} cause={cause} />
              </li>
            ))}
            {found.total > found.items.length && (
              <li>{toSteps(countOf(found.total - found.items.length, 'more root cause'))}</li>
            )}
            {found.items.every(({ problems }) => problems.length === 0) &&
              found.otherErrors.map((problem, at) => (
                <li key={at}>
                  <Problem build={build} problem={problem} showsLabel />
                </li>
              ))}
            {found.total + found.otherErrors.length === 0 && (
              <li className="text-muted">
                {outcome === 'failure'
                  ? 'The input reports a failure, but has no error message.'
                  : 'It was interrupted, or its record was cut off. What it did until then is below.'}
              </li>
            )}
          </ul>
        )}
      </Await>
    </Card>
  );
}

interface CauseProps {
  build: Build;
  cause: Causes['items'][number];
}

function Cause({ build, cause }: CauseProps): ReactNode {
  const { label, target, owners, problems, rerun } = cause;
  return (
    <div className="grid grid-cols-1 gap-x-6 gap-y-3 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
      <div className="flex min-w-0 flex-col gap-2">
        <h3 className="font-semibold">
          {target === label ? <TargetLink label={label} snapshot={build.snapshot?.id} /> : <Code text={label} />}
        </h3>
        {problems.map((problem, at) => (
          <Problem key={at} build={build} problem={problem} />
        ))}
      </div>
      <dl className="flex min-w-0 flex-col [&>dd]:mb-2.5 [&>dt]:text-xs [&>dt]:leading-6 [&>dt]:font-medium [&>dt]:text-muted">
        <dt>Owner</dt>
        <dd>{owners.length > 0 ? <OwnerLinks owners={owners} wraps /> : 'None is known'}</dd>
        {rerun && (
          <>
            <dt>Run it again</dt>
            <dd>
              <CommandLine command={rerun} />
            </dd>
          </>
        )}
        <dt>Suspects</dt>
        <dd>
          <Suspects build={build} cause={cause} />
        </dd>
      </dl>
    </div>
  );
}
