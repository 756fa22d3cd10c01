'use client';

import type { ReactNode } from 'react';
import { countOf } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { Facts } from '../ui/page';
import { Code } from '../ui/text';

const SHOWN_USERS = 12;

function Counted({ name, note }: { name: string; note: string }): ReactNode {
  return (
    <li className="flex items-baseline justify-between gap-3">
      <Code text={name} /> <span className="shrink-0 text-xs text-muted">{note}</span>
    </li>
  );
}

/** Who may use a target, and who does use it. Hidden if the export does not say. */
export function Visibility({ label }: { label: string }): ReactNode {
  const { grants, users = [], publicButLocal } = useApi('GET visibility', { label }).data ?? {};
  if (!grants) return null;
  const allowed = grants.map(({ grant, userCount }) => (
    <Counted
      key={grant}
      name={grant === '//...' ? 'everyone' : grant}
      note={grant.startsWith('-') ? 'excepted' : userCount === 0 ? 'unused' : countOf(userCount, 'user')}
    />
  ));
  const using = (
    <ul>
      {users.slice(0, SHOWN_USERS).map(({ value, count }) => (
        <Counted key={value} name={`//${value}`} note={countOf(count, 'user')} />
      ))}
      {users.length > SHOWN_USERS && (
        <li className="text-muted">and {countOf(users.length - SHOWN_USERS, 'more package')}</li>
      )}
    </ul>
  );
  return (
    <div className="border-t">
      <Facts
        facts={[
          ['Visible to', grants.length > 0 ? <ul>{allowed}</ul> : 'Its own package only'],
          ['Used from', users.length > 0 ? using : 'Nowhere'],
        ]}
      />
      {publicButLocal && (
        <p className="mx-4 mb-3 rounded-md bg-warn/10 px-3 py-2">
          It is public, but only one package uses it. Its visibility could be narrower.
        </p>
      )}
    </div>
  );
}
