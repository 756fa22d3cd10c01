'use client';

import type { ReactNode } from 'react';
import type { AnswerOf, ItemOf } from '@/lib/api/contract';
import { HostLink } from '../commits/host-links';
import { usePlace } from '../data/use-place';
import { TargetLink, TextLink } from '../ui/links';

interface Props {
  build: AnswerOf<'GET builds/{id}'>;
  problem: ItemOf<'GET builds/{id}/problems'>;
  showsLabel?: boolean;
}

/** Matches the error line of a compiler or test runner, not the build tool's lines around it. */
const DIAGNOSTIC = /(?:^|\d: )(?:fatal )?error(?:\[\w+\])?: |^E {3}|^\w*(?:Error|Exception): /;

export function Problem({
  build,
  problem: { label, file, line, logLine, message, url },
  showsLabel = false,
}: Props): ReactNode {
  const { href } = usePlace();
  const snapshot = build.snapshot?.id;
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-1">
      <pre
        tabIndex={0}
        className="max-h-64 overflow-auto rounded-md border bg-page px-3 py-2 font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap"
      >
        {message.split(/^/m).map((text, at) => (
          <span key={at} className={DIAGNOSTIC.test(text) ? 'font-medium text-bad' : undefined}>
            {text}
          </span>
        ))}
      </pre>
      <div className="flex flex-wrap items-center gap-x-5">
        {showsLabel && label && <TargetLink label={label} snapshot={snapshot} />}
        {file && (
          <TextLink href={href('files', { path: file, snapshot })} className="py-1 font-mono text-xs wrap-anywhere">
            {line === null ? file : `${file}:${line}`}
          </TextLink>
        )}
        {url && <HostLink url={url} />}
        {logLine !== null && (
          <TextLink href={href(`builds/${build.id}`, { line: logLine })} scroll={false} className="ml-auto py-0.5">
            Log line {logLine}
          </TextLink>
        )}
      </div>
    </div>
  );
}
