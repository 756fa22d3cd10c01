'use client';

import type { ReactNode } from 'react';
import { countOf, formatBytes } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { TargetChain } from '../targets/target-chain';
import { TargetLink, TextLink } from '../ui/links';
import { Card, Facts } from '../ui/page';
import { Await } from '../ui/states';

function Folded({ summary, labels }: { summary: string; labels: string[] }): ReactNode {
  return (
    <details>
      <summary>{summary}</summary>
      <div className="flex max-h-48 flex-wrap gap-x-3 overflow-y-auto">
        {labels.map((label) => (
          <TargetLink key={label} label={label} />
        ))}
      </div>
    </details>
  );
}

/** `label` is a package, or a recipe that makes packages. */
export function WhyInstalled({ label }: { label: string }): ReactNode {
  const { href } = usePlace();
  const why = useApi('GET why-installed', { of: label });
  const title =
    why.data?.installed === false
      ? `Why ${why.data.label} is not installed`
      : `Why ${why.data?.label ?? label} is installed`;
  return (
    <Card
      title={title}
      actions={<TextLink href={href('image', { tab: 'changes' })}>What changed in the image</TextLink>}
    >
      <Await query={why}>
        {({ reason, path, wantedBy, leavesWith }) => {
          const wanting = (isRecommended: boolean): ReactNode => {
            const labels = [
              ...new Set(
                wantedBy.filter(({ edge }) => (edge === 'recommends') === isRecommended).map((one) => one.label),
              ),
            ];
            return (
              labels.length > 0 && <Folded summary={countOf(labels.length, 'installed package')} labels={labels} />
            );
          };
          return (
            <>
              <div className="flex flex-col gap-2 px-4 py-3">
                <p>{reason}</p>
                {path && path.length > 1 && <TargetChain steps={path} />}
              </div>
              <div className="border-t empty:hidden">
                <Facts
                  facts={[
                    ['Needed by', wanting(false)],
                    ['Recommended by', wanting(true)],
                    [
                      'Would leave with it',
                      leavesWith && (
                        <Folded
                          summary={`${formatBytes(leavesWith.sizeBytes)} in ${countOf(leavesWith.packages.length, 'package')}, itself included`}
                          labels={leavesWith.packages}
                        />
                      ),
                    ],
                  ]}
                />
              </div>
            </>
          );
        }}
      </Await>
    </Card>
  );
}

export function WhyBuilt({ label }: { label: string }): ReactNode {
  return (
    <Card title={`Why ${label} is built`}>
      <Await query={useApi('GET why-built', { of: label })}>
        {({ path, package: installed }) => (
          <div className="flex flex-col gap-2 px-4 py-3">
            <p>
              {installed
                ? `${path.length > 1 ? `It is needed to build ${path[0]!.label}, whose` : 'Its'} package ${installed} is installed.`
                : path.length > 1
                  ? `It is needed on the way to ${path[0]!.label}, which nothing else needs.`
                  : 'Nothing in this snapshot needs it. It was requested by name, or the task graph was not imported.'}
            </p>
            {path.length > 1 && <TargetChain steps={path} />}
          </div>
        )}
      </Await>
    </Card>
  );
}
