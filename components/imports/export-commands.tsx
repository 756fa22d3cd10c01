'use client';

import type { ReactNode } from 'react';
import { groupBy } from '@/lib/model/collections';
import { useApi } from '../data/use-api';
import { Tabs } from '../ui/controls';
import { CommandLine } from '../ui/copy';
import { Card } from '../ui/page';
import { Await } from '../ui/states';
import { useChoice } from '../ui/url-state';
import type { ItemOf } from '@/lib/api/contract';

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
  const choices = [...systems].map(([value, [first]]) => ({ value, title: first!.systemName }));
  return (
    <>
      <Tabs label="Build system" value={system} choices={choices} onChange={setSystem} />
      <ul className="flex flex-col gap-3 p-4">
        {[...groupBy(systems.get(system)!, ({ command }) => command)].map(([command, ofCommand]) => (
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
      </ul>
    </>
  );
}
