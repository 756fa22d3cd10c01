'use client';

import { useState, type ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { groupBy } from '@/lib/collections/collections';
import { useApi } from '../data/use-api';
import { Button } from '../ui/button';
import { CommandLine } from '../ui/copy';
import { Card } from '../ui/page';
import { Await } from '../ui/states';
import { useChoice } from '../ui/url-state';

/** The recommended ones come first, and most people need no other. */
const FIRST_SHOWN = 3;

export function ExportCommands(): ReactNode {
  return (
    <Card title="What to export">
      <Await query={useApi('GET /formats', { limit: 1000 })}>
        {({ items }) => <CommandsBySystem formats={items} />}
      </Await>
    </Card>
  );
}

function CommandsBySystem({ formats }: { formats: ItemOf<'GET /formats'>[] }): ReactNode {
  const systems = groupBy(formats, ({ system }) => system);
  const [system, setSystem] = useChoice('system', [...systems.keys()]);
  const [showsAll, setShowsAll] = useState(false);
  const commands = [...groupBy(systems.get(system)!, ({ command }) => command)];
  const shown = showsAll ? commands : commands.slice(0, FIRST_SHOWN);
  return (
    <>
      <div role="group" aria-label="Build system" className="flex flex-wrap gap-1 border-b p-2">
        {[...systems].map(([value, [first]]) => (
          <Button
            key={value}
            look={value === system ? 'chosen' : 'quiet'}
            aria-pressed={value === system}
            onClick={() => setSystem(value)}
          >
            {first!.systemName}
          </Button>
        ))}
      </div>
      <ul className="flex flex-col gap-3 p-4">
        {shown.map(([command, ofCommand]) => (
          <li key={command} className="flex flex-col gap-1">
            <span className="flex flex-wrap justify-between gap-x-4">
              <span className="font-medium">{ofCommand.map(({ title }) => title).join(', ')}</span>
              <span className="text-muted">
                gives {[...new Set(ofCommand.flatMap(({ gives }) => gives))].join(', ')}
              </span>
            </span>
            <CommandLine command={command} />
          </li>
        ))}
        {shown.length < commands.length && (
          <li>
            <Button onClick={() => setShowsAll(true)}>Show {commands.length - shown.length} more</Button>
          </li>
        )}
      </ul>
    </>
  );
}
