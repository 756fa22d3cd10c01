'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import type { Producer } from '@/lib/api/files';
import { formatBytes } from '@/lib/model/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { OwnerRules } from '../owners/owner-rules';
import { targetColumns } from '../targets/target-columns';
import { Badge, type Tone } from '../ui/badge';
import { CopyButton } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { FileLink, TargetLink } from '../ui/links';
import { Card, Facts, Rows } from '../ui/page';
import { Await, NeedsExport } from '../ui/states';
import { Code } from '../ui/text';

const HOW: Record<AnswerOf<'GET file'>['how'], [Tone, string]> = {
  produced: ['good', 'produced'],
  link: ['good', 'link'],
  source: ['accent', 'source file'],
  unattributed: ['warn', 'no producer'],
  absent: ['neutral', 'not in this snapshot'],
};

export function FileDetails({ path }: { path: string }): ReactNode {
  return (
    <div role="region" aria-label="The file" className="flex min-w-0 flex-col gap-4">
      <Await query={useApi('GET file', { path }, { keepPrevious: true })}>
        {(file) => (
          <>
            <Card
              title={
                <>
                  <span className="font-mono wrap-anywhere">{file.path}</span>{' '}
                  <CopyButton text={file.path} className="align-middle" />
                </>
              }
              actions={<Badge tone={HOW[file.how][0]}>{HOW[file.how][1]}</Badge>}
            >
              <div className="divide-y">
                {file.producers.map((producer) => (
                  <ProducerFacts key={producer.package ?? producer.label} producer={producer} />
                ))}
                {file.how === 'source' && (
                  <p className="px-4 py-3 text-muted">No target makes this file: it is read as it is.</p>
                )}
                {file.how === 'absent' && (
                  <p className="px-4 py-3 text-muted">No target in this snapshot makes or uses this path.</p>
                )}
                {file.rules.length > 0 && <Facts facts={[['Owners', <OwnerRules key="rules" rules={file.rules} />]]} />}
              </div>
            </Card>
            {file.consumerCount > 0 && <Consumers path={file.path} />}
            {file.how === 'absent' && <NearPaths paths={file.near} />}
          </>
        )}
      </Await>
    </div>
  );
}

function ProducerFacts({ producer }: { producer: Producer }): ReactNode {
  const { label, kind, version, definedIn, sizeBytes } = producer;
  const maker = (
    <span className="flex items-center gap-4 font-semibold">
      <TargetLink label={label} /> <Badge>{kind}</Badge>
    </span>
  );
  return (
    <Facts
      facts={[
        ['Produced by', maker],
        ['Package', producer.package && <TargetLink label={producer.package} />],
        ['Version', version],
        ['Declared in', definedIn && <Code text={definedIn} />],
        ['Size', sizeBytes !== null && formatBytes(sizeBytes)],
      ]}
    />
  );
}

function Consumers({ path }: { path: string }): ReactNode {
  const consumers = usePagedApi('GET consumers', { path });
  return (
    <Card title="Used by">
      <DataTable
        label="Used by"
        list={consumers}
        columns={targetColumns(consumers.items)}
        height="max-h-96"
        empty="No target uses it"
      />
    </Card>
  );
}

function NearPaths({ paths }: { paths: string[] }): ReactNode {
  return (
    <Card title={paths.length > 0 && 'Did you mean'}>
      {paths.length === 0 && <NeedsExport title="These exports list files" gives="files" />}
      <Rows>
        {paths.map((path) => (
          <li key={path}>
            <FileLink path={path} />
          </li>
        ))}
      </Rows>
    </Card>
  );
}
