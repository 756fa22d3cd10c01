import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../ui/badge';
import { TargetLink } from '../ui/links';

interface Props {
  /** Each with the type of the edge that leads to it, where that is worth naming. */
  steps: { label: string; edge?: string | null; behind?: { from: string; to: string } | null }[];
  snapshot?: string | undefined;
}

/** A path through the graph, on as many lines as it needs. */
export function TargetChain({ steps, snapshot }: Props): ReactNode {
  return (
    <ol className="flex min-w-0 flex-wrap gap-y-1">
      {steps.map(({ label, edge, behind }, at) => (
        <li key={at} className="flex min-w-0 items-center gap-1.5">
          {edge && (
            <Badge tone={edge === 'recommends' ? 'warn' : 'neutral'}>{edge === 'runtime' ? 'depends' : edge}</Badge>
          )}
          {behind && <span className="truncate text-xs text-muted">{`${behind.from} waits for ${behind.to}`}</span>}
          {at > 0 && <ArrowRight aria-label="needs" className="size-3.5 shrink-0 text-muted" />}
          <TargetLink label={label} snapshot={snapshot} />
        </li>
      ))}
    </ol>
  );
}
