'use client';

import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { describeBasis, describeCause } from '@/lib/api/rebuild-text';
import { countOf } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { Badge } from '../ui/badge';
import { CommandLine } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Empty } from '../ui/states';
import { BarChoices } from '../ui/stats';
import { Code, Muted } from '../ui/text';
import { BasePicker } from './base-picker';
import { durationOf } from './outcome';

/** For each build system, the command that explains reruns. */
const COMMANDS: Record<string, string> = {
  bazel: 'bazel build //... --execution_log_json_file=execution.json',
  ninja: 'buildatlas run -- ninja -d explain',
  scons: 'buildatlas run -- scons --debug=explain',
  cargo: 'buildatlas run -- cargo build -v',
  turbo: 'turbo run build --summarize',
};

export function Reruns({ build }: { build: AnswerOf<'GET builds/{id}'> }): ReactNode {
  const [base, setBase] = useQueryState('base', { history: 'push' });
  const [cause, setCause] = useQueryState('cause', { history: 'push' });
  const list = usePagedApi('GET builds/{id}/reran', { id: build.id, base, cause });
  const { first } = list;
  const hasTimes = first?.causes.some(({ durationMs }) => durationMs !== null) ?? false;
  const command = COMMANDS[build.system];
  const empty = first?.basis ? (
    'No step ran again'
  ) : (
    <Empty title="The data does not show why these steps ran">
      {command
        ? 'Import the output of this command for both builds:'
        : 'Run "buildatlas scan" at both commits, so that their changes are known.'}
      {command && <CommandLine command={command} />}
    </Empty>
  );
  return (
    <>
      <Toolbar>
        {first?.basis !== 'tool' && (
          <BasePicker build={build} base={first?.base} onPick={(id) => Promise.all([setBase(id), setCause(null)])} />
        )}
        {first?.basis === 'commits' && <Badge tone="warn">inferred</Badge>}
        {first && <span className="text-muted">{describeBasis(first)}</span>}
      </Toolbar>
      {first && first.causes.length > 0 && (
        <div className="border-b">
          <BarChoices
            label="First causes"
            chosen={cause}
            onChoose={setCause}
            choices={first.causes.map((one) => ({
              id: one.id,
              title: describeCause(one),
              amount: hasTimes ? (one.durationMs ?? 0) : one.stepCount,
              note: [
                countOf(one.stepCount, 'step'),
                one.stoppedCount > 0 && `stopped at ${one.stoppedCount}`,
                hasTimes && durationOf(one),
              ]
                .filter(Boolean)
                .join(' · '),
            }))}
          />
        </div>
      )}
      <DataTable
        label="Steps that ran again"
        list={list}
        empty={empty}
        columns={[
          { title: 'Step', cell: ({ label }) => <TargetLink label={label} snapshot={build.snapshot?.id} /> },
          first?.basis === 'actions' && {
            title: 'Output',
            isOptional: true,
            cell: ({ output, outputChanged }) => (
              <>
                {output && <Code text={output} />}
                {outputChanged === false && <Badge tone="good">unchanged: stopped here</Badge>}
              </>
            ),
          },
          { title: 'First cause', cell: (step) => <Muted>{describeCause(step.cause)}</Muted> },
          hasTimes && { title: 'Time', width: '4rem', isNumber: true, cell: durationOf },
        ]}
      />
    </>
  );
}
