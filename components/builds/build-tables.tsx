'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { formatBytes } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { Badge } from '../ui/badge';
import { FilterBox } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { FileLink, TargetLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Code, Muted } from '../ui/text';
import { useTypedText } from '../ui/url-state';
import { durationOf, Outcome } from './outcome';
import { Problem } from './problem';

interface Props {
  build: AnswerOf<'GET builds/{id}'>;
}

function useFiltered(
  noun: string,
  { id }: Props['build'],
): { params: { id: string; q: string | null }; toolbar: ReactNode } {
  const text = useTypedText(noun);
  const toolbar = (
    <Toolbar>
      <FilterBox label={`Filter ${noun}`} {...text.box} />
    </Toolbar>
  );
  return { params: { id, q: text.query }, toolbar };
}

export function StepsTable({ build }: Props): ReactNode {
  const { params, toolbar } = useFiltered('steps', build);
  return (
    <>
      {toolbar}
      <DataTable
        label="Steps"
        list={usePagedApi('GET builds/{id}/steps', params)}
        empty={params.q ? 'No step matches' : 'The build ended before it reached any step'}
        columns={[
          { title: 'Outcome', width: '6rem', cell: ({ outcome }) => <Outcome outcome={outcome} /> },
          { title: 'Step', cell: ({ label }) => <TargetLink label={label} snapshot={build.snapshot?.id} /> },
          { title: 'Kind', width: '12rem', isOptional: true, cell: ({ kind }) => <Muted>{kind}</Muted> },
          { title: 'Duration', width: '5rem', isNumber: true, isOptional: true, cell: durationOf },
        ]}
      />
    </>
  );
}

export function TestsTable({ build }: Props): ReactNode {
  const { params, toolbar } = useFiltered('tests', build);
  const tests = usePagedApi('GET builds/{id}/tests', params);
  return (
    <>
      {toolbar}
      <DataTable
        label="Tests"
        list={tests}
        empty="No test matches"
        columns={[
          { title: 'Outcome', width: '5rem', cell: ({ outcome }) => <Outcome outcome={outcome} /> },
          { title: 'Test', cell: ({ label }) => <TargetLink label={label} snapshot={build.snapshot?.id} /> },
          tests.items.some(({ name }) => name !== null) && {
            title: 'Case',
            cell: ({ name }) => <Code text={name ?? ''} />,
          },
          {
            title: 'Attempts',
            width: '4rem',
            isNumber: true,
            isOptional: true,
            cell: ({ attempts }) => attempts ?? '–',
          },
          { title: 'Duration', width: '5rem', isNumber: true, isOptional: true, cell: durationOf },
        ]}
      />
    </>
  );
}

export function ProblemsTable({ build }: Props): ReactNode {
  const { params, toolbar } = useFiltered('problems', build);
  return (
    <>
      {toolbar}
      <DataTable
        label="Problems"
        list={usePagedApi('GET builds/{id}/problems', params)}
        empty="No problem matches"
        columns={[
          {
            title: 'Severity',
            width: '4.5rem',
            isOptional: true,
            cell: ({ severity }) => <Badge tone={severity === 'error' ? 'bad' : 'warn'}>{severity}</Badge>,
          },
          { title: 'Problem', cell: (problem) => <Problem build={build} problem={problem} showsLabel /> },
        ]}
      />
    </>
  );
}

export function OutputsTable({ build }: Props): ReactNode {
  const { params, toolbar } = useFiltered('outputs', build);
  const snapshot = build.snapshot?.id;
  return (
    <>
      {toolbar}
      <DataTable
        label="Outputs"
        list={usePagedApi('GET builds/{id}/outputs', params)}
        empty="No output matches"
        columns={[
          { title: 'File', width: 'minmax(0,3fr)', cell: ({ path }) => <FileLink path={path} snapshot={snapshot} /> },
          {
            title: 'Made by',
            width: 'minmax(0,2fr)',
            isOptional: true,
            cell: ({ label }) => label && <TargetLink label={label} snapshot={snapshot} />,
          },
          {
            title: 'Size',
            width: '5rem',
            isNumber: true,
            isOptional: true,
            cell: ({ sizeBytes }) => (sizeBytes === null ? '–' : formatBytes(sizeBytes)),
          },
        ]}
      />
    </>
  );
}
