'use client';

import { parseAsString, useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { countOf, formatCount, shortenMiddle } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { OwnerLink } from '../ui/links';
import { Await, Empty } from '../ui/states';
import { fillOf } from '../ui/treemap';
import { TeamEdges } from './team-edges';

/** Each owner's own page has all of its relations. */
const MAX_TEAMS = 24;
const MAX_HEADING_LENGTH = 24;

export function TeamMatrix({ teams, teamCount }: { teams: ItemOf<'GET teams'>[]; teamCount: number }): ReactNode {
  const [chosen, choose] = useQueryStates({ from: parseAsString, to: parseAsString });
  // Owners that rely on others come first, so that most edges are above the diagonal and those below stand out.
  const owners = teams
    .slice(0, MAX_TEAMS)
    .sort((a, b) => a.edgesIn / (a.edgesIn + a.edgesOut + 1) - b.edgesIn / (b.edgesIn + b.edgesOut + 1))
    .map(({ owner }) => owner);
  return (
    <Await query={useApi('GET teams/dependencies', { limit: 10_000 })}>
      {({ items }) => {
        const counts = new Map(items.map(({ from, to, edgeCount }) => [`${from}\n${to}`, edgeCount]));
        const cell = (from: string, to: string): ReactNode => {
          const count = counts.get(`${from}\n${to}`);
          if (!count) return null;
          return (
            <button
              type="button"
              aria-label={`${from} on ${to}: ${countOf(count, 'edge')}`}
              aria-pressed={chosen.from === from && chosen.to === to}
              onClick={() => void choose({ from, to })}
              style={fillOf('accent', 12 + (34 * Math.log(count)) / Math.log(items[0]!.edgeCount + 1))}
              className="h-8 w-full px-1 text-xs tabular-nums -outline-offset-2 outline-accent hover:outline-2 aria-pressed:font-bold aria-pressed:outline-2"
            >
              {formatCount(count)}
            </button>
          );
        };
        return (
          <div
            className={`grid grid-cols-1 ${owners.length <= 12 ? 'xl:grid-cols-[auto_minmax(0,1fr)] xl:divide-x' : 'divide-y'}`}
          >
            <div className="overflow-x-auto p-4">
              <table>
                <caption className="caption-bottom pt-3 text-left text-xs text-muted">
                  Each cell counts the edges from the row’s owner to the column’s owner.
                  {teamCount > owners.length && ` These are the largest ${owners.length} of ${teamCount} owners.`}
                </caption>
                <thead>
                  <tr>
                    <td />
                    {owners.map((owner) => (
                      <th key={owner} scope="col" className="align-bottom font-mono text-xs font-normal">
                        <span
                          className="mx-auto mb-2 block rotate-180 whitespace-nowrap [writing-mode:vertical-rl]"
                          title={owner}
                        >
                          {shortenMiddle(owner, MAX_HEADING_LENGTH)}
                        </span>
                      </th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {owners.map((from) => (
                    <tr key={from}>
                      <th scope="row" className="max-w-60 pr-4 text-left font-normal">
                        <OwnerLink owner={from} />
                      </th>
                      {owners.map((to) => (
                        <td key={to} className={`h-8 min-w-10 border p-0 ${from === to ? 'bg-raised' : ''}`}>
                          {cell(from, to)}
                        </td>
                      ))}
                    </tr>
                  ))}
                </tbody>
              </table>
            </div>
            {chosen.from && chosen.to ? (
              <TeamEdges from={chosen.from} to={chosen.to} />
            ) : (
              <Empty title="Choose a cell to see the edges behind it" />
            )}
          </div>
        );
      }}
    </Await>
  );
}
