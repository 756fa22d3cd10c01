'use client';

import type { ReactNode } from 'react';
import { wordsOf } from '@/lib/api/change-text';
import { formatCount } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { fileColumns } from '../files/file-columns';
import { DataTable } from '../ui/data-table';
import { Facts } from '../ui/page';
import { targetColumns } from './target-columns';

const SHOWN_VALUES = 8;

export function Children({ label }: { label: string }): ReactNode {
  const children = usePagedApi('GET targets', { parent: label });
  return <DataTable label="Parts" list={children} columns={targetColumns(children.items)} empty="It has no parts" />;
}

export function TargetFiles({ label, of }: { label: string; of: 'source' | 'output' }): ReactNode {
  const files = usePagedApi('GET files', { label, role: of });
  return <DataTable label="Files" list={files} columns={fileColumns(files.items)} empty="It has no such files" />;
}

export function Attributes({ attributes }: { attributes: Record<string, unknown> }): ReactNode {
  return (
    <Facts
      facts={Object.entries(attributes).map(([name, value]) => [name, <Values key={name} words={wordsOf(value)} />])}
    />
  );
}

function Values({ words }: { words: string[] }): ReactNode {
  const lines = (shown: string[]): ReactNode => (
    <div className="font-mono text-xs leading-5 whitespace-pre-wrap">{shown.join('\n') || '–'}</div>
  );
  return (
    <>
      {lines(words.slice(0, SHOWN_VALUES))}
      {words.length > SHOWN_VALUES && (
        <details>
          <summary className="text-muted">{formatCount(words.length - SHOWN_VALUES)} more</summary>
          {lines(words.slice(SHOWN_VALUES))}
        </details>
      )}
    </>
  );
}
