import type { ReactNode } from 'react';
import type { OwnerRule } from '@/lib/api/targets';
import { OwnerLinks } from '../ui/links';

/** Owners, each with the line that assigned them. */
export function OwnerRules({ rules }: { rules: OwnerRule[] }): ReactNode {
  return (
    <ul className="flex flex-col gap-1">
      {rules.map(({ file, line, pattern, section, owners }) => (
        <li key={`${file}:${line ?? pattern}`}>
          {owners.length > 0 ? <OwnerLinks owners={owners} wraps /> : 'Nobody'}
          <span className="block text-xs text-muted">
            {line === null ? (
              `From ${pattern}`
            ) : (
              <>
                <span className="font-mono">{pattern}</span> in {file}, line {line}
              </>
            )}
            {section && `, section ${section}`}
          </span>
        </li>
      ))}
    </ul>
  );
}
