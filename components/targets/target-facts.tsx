'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { usePlace } from '../data/use-place';
import { OwnerRules } from '../owners/owner-rules';
import { LibraryLink, NameLink, TargetLink } from '../ui/links';
import { Facts } from '../ui/page';
import { Code } from '../ui/text';

export function TargetFacts({ target }: { target: AnswerOf<'GET target'> }): ReactNode {
  const { href } = usePlace();
  const { kind, version, parent, library, origin, folder, definedIn, aliases, tags, ownerRules } = target;
  const tagBadges = (
    <span className="flex flex-wrap gap-1">
      {tags.map((tag) => (
        <span key={tag} className="min-w-0 rounded bg-raised px-1.5 text-muted">
          <Code text={tag} />
        </span>
      ))}
    </span>
  );
  return (
    <Facts
      facts={[
        ['Kind', kind],
        ['Version', version],
        ['Library', library && <LibraryLink name={library} />],
        ['From', origin],
        ['Part of', parent && <TargetLink label={parent} />],
        ['Folder', folder && <NameLink name={folder} href={href('graph', { folder })} />],
        ['Declared in', definedIn && <Code text={definedIn} />],
        ['Also known as', aliases.join(', ')],
        ['Tags', tags.length > 0 && tagBadges],
        ['Owners', ownerRules.length > 0 && <OwnerRules rules={ownerRules} />],
      ]}
    />
  );
}
