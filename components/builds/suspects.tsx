'use client';

import type { ReactNode } from 'react';
import type { AnswerOf, ItemOf } from '@/lib/api/contract';
import { countOf, shortCommit } from '@/lib/text/wording';
import { Edits } from '../commits/edits';
import { ChangeBadge, FieldChanges } from '../compare/change-parts';
import { usePlace } from '../data/use-place';
import { TargetChain } from '../targets/target-chain';
import { Badge } from '../ui/badge';
import { TargetLink, TextLink } from '../ui/links';
import { formatTime } from '../ui/text';

type Cause = ItemOf<'GET builds/{id}/causes'>;
type Since = NonNullable<Cause['since']>;

interface Props {
  build: AnswerOf<'GET builds/{id}'>;
  cause: Cause;
}

const BASES: Record<Since['basis'], string> = {
  step: 'it last passed',
  command: 'the last green build of this command',
  tool: 'the last green build, of another command',
};
const BOX_CLASSES = 'rounded-md border bg-page px-2.5 py-1';

export function Suspects({ build, cause }: Props): ReactNode {
  const { href } = usePlace();
  const { since, suspects, suspectCount, globalChanges, problems } = cause;
  if (!since) return 'There is no earlier build in which it passed, and no green one, to compare with.';
  const { build: earlier, basis, compared, commits } = since;
  const baseline = (
    <TextLink href={href(`builds/${earlier.id}`)} className="underline">
      {BASES[basis]} ({earlier.commit ? shortCommit(earlier.commit) : formatTime(earlier.listedAt)})
    </TextLink>
  );
  if (!compared || suspectCount + globalChanges.length === 0) {
    return (
      <>
        <p>
          <NoSuspects build={build} cause={cause} since={since} baseline={baseline} />
        </p>
        {!(compared?.editsKnown && cause.target !== null) && <Edits commits={commits?.items} />}
      </>
    );
  }
  const snapshot = compared.head;
  return (
    <>
      <p>
        Changed since {baseline}
        {compared.approximate && ', based on the nearest snapshots'}:
      </p>
      <ul aria-label="Suspects" className="mt-1 flex flex-col gap-1.5">
        {suspects.map(({ label, change, path, fields, files, commits }) => (
          <li key={label} className={BOX_CLASSES}>
            <div className="flex items-center justify-between gap-4 font-medium">
              <TargetLink label={label} snapshot={snapshot} />
              {problems.some(({ file }) => file !== null && files.includes(file)) ? (
                <Badge tone="bad">has the error</Badge>
              ) : (
                <ChangeBadge change={change} />
              )}
            </div>
            <Edits files={files} commits={commits} snapshot={snapshot} />
            {fields.length > 0 && <FieldChanges fields={fields} />}
            {path.length > 1 && (
              <div className="text-muted">
                <TargetChain steps={path.map((step) => ({ label: step }))} snapshot={snapshot} />
              </div>
            )}
          </li>
        ))}
        {globalChanges.map(({ path, reason, commits }) => (
          <li key={path} className={BOX_CLASSES}>
            <Edits files={[path]} commits={commits} snapshot={snapshot} />
            <p className="text-muted">{reason}</p>
          </li>
        ))}
      </ul>
      {!compared.editsKnown && <p className="mt-1 text-muted">Edits inside files may be missing from this list.</p>}
      {compared.base !== compared.head && (
        <TextLink href={href('compare', { base: compared.base, snapshot })} className="mt-1 inline-block py-0.5">
          {suspectCount > suspects.length && `${countOf(suspectCount - suspects.length, 'more suspect')}. `}
          Compare the two: {countOf(compared.changeCount, 'changed target')}
        </TextLink>
      )}
    </>
  );
}

/** "Nothing changed" is said only where the data shows it. */
function NoSuspects({ build, cause, since, baseline }: Props & { since: Since; baseline: ReactNode }): ReactNode {
  const { compared, basis } = since;
  if (build.uncommitted) return <>It ran with uncommitted changes, made after {baseline}. Scan them to see suspects.</>;
  if (build.commit !== null && build.commit === since.build.commit) {
    return (
      <>
        The commit is the same as {basis === 'step' ? 'when' : 'that of'} {baseline}.
        {basis === 'step' && ' Look for a flaky step, other flags, or a change to the machine.'}
      </>
    );
  }
  if (!compared || cause.target === null)
    return <>To see what changed since {baseline}, import a graph that has this step with each commit.</>;
  if (compared.editsKnown) return <>No known source or definition of what it depends on changed since {baseline}.</>;
  return (
    <>
      It is not known which files changed since {baseline}, and the graph shows no change under it. Run{' '}
      <code>buildatlas scan</code> at each commit to find out.
    </>
  );
}
