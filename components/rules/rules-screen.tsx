'use client';

import { Check } from 'lucide-react';
import { parseAsString, parseAsStringLiteral, useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { formatCount } from '@/lib/text/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { SnapshotPicker, snapshotName } from '../shell/snapshot-picker';
import { Badge } from '../ui/badge';
import { Segmented, Select } from '../ui/controls';
import { CommandLine } from '../ui/copy';
import { Card, Page, PageHeader, Toolbar } from '../ui/page';
import { Await } from '../ui/states';
import { ViolationsTable } from './violations-table';

type Rule = ItemOf<'GET rules'>;

const STATE = {
  rule: parseAsString,
  owner: parseAsString,
  base: parseAsString,
  age: parseAsStringLiteral(['all', 'new', 'known']).withDefault('all'),
};

export function RulesScreen(): ReactNode {
  const [{ rule, owner, base, age }, setState] = useQueryStates(STATE, { history: 'push' });
  const rules = useApi('GET rules', { base, limit: 10_000 });
  const violations = usePagedApi('GET violations', { rule, owner, base, new: age === 'all' ? null : age === 'new' });
  const since = rules.data?.base;
  const picker = since && (
    <>
      <span className="text-muted">New since</span>
      <SnapshotPicker
        label="New since"
        value={base}
        unset={snapshotName(since)}
        onChange={(id) => setState({ base: id })}
      />
    </>
  );
  return (
    <Page>
      <PageHeader title="Rules" actions={picker}>
        Which edges should not exist, and what nobody uses or owns.
      </PageHeader>
      <Await query={rules}>
        {({ items, owners }) => {
          const counted = items.filter(({ name }) => name === (rule ?? name));
          const [count, newCount] = (['count', 'newCount'] as const).map((key) =>
            counted.reduce((sum, item) => sum + item[key], 0),
          ) as [number, number];
          const ages = [
            { value: 'all', title: 'All', count },
            { value: 'new', title: 'New', count: newCount },
            { value: 'known', title: 'Known', count: count - newCount },
          ] as const;
          const list = (title: string, builtIn: boolean, otherwise?: ReactNode): ReactNode => (
            <Card title={title}>
              <div className="p-1.5">
                {items
                  .filter((item) => item.builtIn === builtIn)
                  .map((item) => (
                    <RuleButton
                      key={item.name}
                      rule={item}
                      isChosen={item.name === rule}
                      onClick={() => void setState({ rule: item.name === rule ? null : item.name })}
                    />
                  ))}
                {items.every((item) => item.builtIn !== builtIn) && otherwise}
              </div>
            </Card>
          );
          const howToAdd = (
            <div className="flex flex-col gap-2 p-2.5 text-muted">
              Forbid dependencies and attribute values in a rules file, and import it with the graph.
              <CommandLine command="buildatlas import buildatlas.rules.yaml" />
            </div>
          );
          return (
            <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[23rem_minmax(0,1fr)]">
              <div className="flex flex-col gap-4">
                {list('Your rules', false, howToAdd)}
                {list('Built in', true)}
              </div>
              <Card>
                <Toolbar>
                  {since && (
                    <Segmented label="Age" value={age} choices={ages} onChange={(value) => setState({ age: value })} />
                  )}
                  <Select
                    label="Owner"
                    value={owner ?? ''}
                    choices={[
                      { value: '', title: 'Any' },
                      ...owners.map(({ value, count: total }) => ({
                        value,
                        title: `${value} (${formatCount(total)})`,
                      })),
                    ]}
                    onChange={(value) => setState({ owner: value || null })}
                  />
                </Toolbar>
                <ViolationsTable list={violations} />
              </Card>
            </div>
          );
        }}
      </Await>
    </Page>
  );
}

function RuleButton({ rule, isChosen, onClick }: { rule: Rule; isChosen: boolean; onClick: () => void }): ReactNode {
  const { name, description, severity, idle, count, newCount, warnings } = rule;
  const verdict =
    count > 0 ? (
      <Badge
        tone={severity === 'error' ? 'bad' : 'warn'}
      >{`${formatCount(count)} ${severity}${count > 1 ? 's' : ''}`}</Badge>
    ) : warnings.length > 0 ? (
      <Badge tone="warn">unknown name</Badge>
    ) : severity === 'off' || idle ? (
      <Badge>{idle ? 'idle' : 'off'}</Badge>
    ) : (
      <Check aria-label="Kept" className="size-4 text-good" />
    );
  return (
    <button
      type="button"
      aria-pressed={isChosen}
      onClick={onClick}
      className="block w-full rounded-md px-2.5 py-1.5 text-left hover:bg-page aria-pressed:bg-page aria-pressed:outline aria-pressed:outline-accent/50"
    >
      <span className="flex items-center gap-1.5">
        <span className="mr-auto truncate font-medium">{name}</span>{' '}
        {newCount > 0 && <Badge tone="accent">{formatCount(newCount)} new</Badge>} {verdict}
      </span>
      <span className="block text-xs text-muted">{warnings.join(' ') || (idle ?? description)}</span>
    </button>
  );
}
