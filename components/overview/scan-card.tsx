import type { ReactNode } from 'react';
import { describeFiles, type ScanFinding } from '@/lib/model/scan-report';
import { Badge } from '../ui/badge';
import { Card, Rows } from '../ui/page';

/** Shown only where the scan left something out, so that the graph is not taken for the whole repository. */
export function ScanCard({ findings }: { findings: ScanFinding[] }): ReactNode {
  if (findings.every(({ state }) => state === 'read')) return null;
  return (
    <Card title="What the scan read">
      <Rows>
        {findings.map((finding) => (
          <li key={`${finding.ecosystem} ${finding.files[0]}`}>
            <div className="min-w-0 py-1">
              <div className="flex items-center gap-2">
                <span className="font-medium">{finding.ecosystem}</span>
                <Badge tone={finding.state === 'read' ? 'good' : finding.lacksTargets ? 'warn' : 'neutral'}>
                  {finding.state}
                </Badge>
                <span className="truncate text-muted" title={finding.files.join('\n')}>
                  {describeFiles(finding)}
                </span>
              </div>
              {finding.reason && (
                <p className="text-muted">
                  {finding.reason} {finding.remedy}
                </p>
              )}
            </div>
          </li>
        ))}
      </Rows>
    </Card>
  );
}
