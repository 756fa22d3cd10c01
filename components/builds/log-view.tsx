'use client';

import { parseAsInteger, useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { apiPath } from '@/lib/api/client';
import type { Build } from '@/lib/api/builds';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { FIELD_CLASSES, FilterBox } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { useTypedText } from '../ui/url-state';
import { AnsiText } from './ansi-text';
import { LogLines } from './log-lines';

export function LogView({ build }: { build: Build }): ReactNode {
  const { project } = usePlace();
  const text = useTypedText('log');
  const [line, setLine] = useQueryState('line', parseAsInteger);
  return (
    <>
      <Toolbar>
        <FilterBox label="Search the log" {...text.box} />
        <input
          type="number"
          min={1}
          max={build.logLineCount}
          aria-label="Go to line"
          placeholder="Go to line"
          value={line ?? ''}
          onChange={({ target }) => void setLine(target.valueAsNumber || null)}
          className={`${FIELD_CLASSES} h-7 w-28`}
        />
        <a
          href={apiPath('GET builds/{id}/log', { project, id: build.id, format: 'csv' })}
          download
          className="ml-auto text-xs text-muted hover:text-accent"
        >
          Download CSV
        </a>
      </Toolbar>
      {text.query ? <Matches id={build.id} q={text.query} /> : <LogLines build={build} />}
    </>
  );
}

function Matches({ id, q }: { id: string; q: string }): ReactNode {
  const { href } = usePlace();
  return (
    <DataTable
      label="Matching lines"
      list={usePagedApi('GET builds/{id}/log', { id, q, colour: true })}
      empty="No line matches"
      columns={[
        {
          title: 'Line',
          width: '4rem',
          isNumber: true,
          cell: ({ line }) => (
            <TextLink href={href(`builds/${id}`, { line })} scroll={false}>
              {line}
            </TextLink>
          ),
        },
        {
          title: 'Text',
          cell: ({ text }) => (
            <span className="line-clamp-3 font-mono text-xs wrap-anywhere">
              <AnsiText text={text} />
            </span>
          ),
        },
      ]}
    />
  );
}
