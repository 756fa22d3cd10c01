'use client';

import type { ReactNode } from 'react';
import type { AnswerOf, ItemOf } from '@/lib/api/contract';
import { countOf } from '@/lib/model/wording';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { OwnerLinks, TargetLink, TextLink } from '../ui/links';
import { Card } from '../ui/page';
import { Await } from '../ui/states';

type Build = AnswerOf<'GET builds/{id}'>;

const SHOWN_ERRORS = 3;

export function RootCauses({ build }: { build: Build }): ReactNode {
  const { href } = usePlace();
  const { id, problems, steps, outcome } = build;
  const errors = useApi(
    'GET builds/{id}/problems',
    { id, severity: 'error', limit: SHOWN_ERRORS },
    { enabled: problems.error > 0 },
  );
  if (outcome === 'success' || outcome === 'unknown') return null;
  const title = outcome === 'failure' ? 'Why it failed' : 'This build did not finish';
  const blocked = steps.blocked > 0 && (
    <span className="text-muted">{countOf(steps.blocked, 'other step')} blocked</span>
  );
  return (
    <Card title={title} actions={blocked} className={outcome === 'failure' ? 'border-bad/40' : 'border-warn/40'}>
      {problems.error === 0 ? (
        <p className="px-4 py-3 text-muted">
          {outcome === 'failure'
            ? 'The input reports a failure, but holds no error message.'
            : 'It was interrupted, or its record was cut off. What it did until then is below.'}
        </p>
      ) : (
        <Await query={errors}>
          {({ items, total }) => (
            <ul className="divide-y [&>li]:px-4 [&>li]:py-3">
              {items.map((problem, at) => (
                <li key={at}>
                  <Problem build={build} problem={problem} />
                </li>
              ))}
              {total > items.length && (
                <li>
                  <TextLink href={href(`builds/${id}`, { tab: 'problems' })} scroll={false}>
                    {countOf(total - items.length, 'more error')}
                  </TextLink>
                </li>
              )}
            </ul>
          )}
        </Await>
      )}
    </Card>
  );
}

export function Problem({ build, problem }: { build: Build; problem: ItemOf<'GET builds/{id}/problems'> }): ReactNode {
  const { href } = usePlace();
  const { label, file, line, logLine, message } = problem;
  const snapshot = build.snapshot?.id;
  const owners =
    useApi('GET owners', { label, snapshot }, { enabled: label !== null && snapshot !== undefined }).data?.owners ?? [];
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-1.5">
      <div className="flex flex-wrap items-center gap-x-5">
        {label && (
          <strong className="max-w-full font-semibold">
            <TargetLink label={label} snapshot={snapshot} />
          </strong>
        )}
        {owners.length > 0 && <OwnerLinks owners={owners} />}
        {file && (
          <TextLink href={href('files', { path: file, snapshot })} className="py-1 font-mono text-xs wrap-anywhere">
            {line === null ? file : `${file}:${line}`}
          </TextLink>
        )}
        {logLine !== null && (
          <TextLink href={href(`builds/${build.id}`, { line: logLine })} scroll={false} className="ml-auto py-0.5">
            Log line {logLine}
          </TextLink>
        )}
      </div>
      <pre
        tabIndex={0}
        className="max-h-64 overflow-auto rounded-md border bg-page px-3 py-2 font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap"
      >
        {message}
      </pre>
    </div>
  );
}
