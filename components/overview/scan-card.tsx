import type { ReactNode } from 'react';
import { describeFiles, groupByCause, type ScanFinding } from '@/lib/model/scan-report';
import { Badge } from '../ui/badge';
import { Card, Rows } from '../ui/page';

/** Shown only if the scan skipped something, so that the graph is not mistaken for the whole repository. */
export function ScanCard({ findings }: { findings: ScanFinding[] }): ReactNode {
  if (findings.every(({ state }) => state === 'read')) return null;
  return (
    <Card title="What the scan read">
      <Rows>
        {groupByCause(findings).map((alike, at) => (
          <li key={at}>
            <div className="flex min-w-0 flex-col gap-1 py-1.5">
              {alike.map((finding) => (
                <ScanRow key={finding.ecosystem} finding={finding} />
              ))}
              {alike[0]!.reason && (
                <p className="text-xs text-muted">
                  {alike[0]!.reason} {alike[0]!.remedy}
                </p>
              )}
            </div>
          </li>
        ))}
      </Rows>
    </Card>
  );
}

function ScanRow({ finding }: { finding: ScanFinding }): ReactNode {
  const { ecosystem, state, files, lacksTargets } = finding;
  return (
    <div className="flex items-center gap-2">
      <span className="min-w-16 font-medium">{ecosystem}</span>
      <Badge tone={state === 'read' ? 'good' : lacksTargets ? 'warn' : 'neutral'}>{state}</Badge>
      <span className="truncate" title={files.join('\n')}>
        {describeFiles(finding)}
      </span>
    </div>
  );
}
