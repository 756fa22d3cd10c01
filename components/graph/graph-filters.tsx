'use client';

import { ChevronDown, ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { formatCount } from '@/lib/text/wording';
import { Button } from '../ui/button';
import { Checkbox, Segmented } from '../ui/controls';
import { Panel } from '../ui/panel';
import { Picker } from '../ui/picker';
import type { GraphState, SetGraphState } from './use-graph-state';

interface Props {
  state: GraphState;
  setState: SetGraphState;
  facets: AnswerOf<'GET facets'> | undefined;
}

const LISTS = [
  ['kind', 'Kind', 'kinds'],
  ['tag', 'Tag', 'tags'],
  ['owner', 'Owner', 'owners'],
  ['edge', 'Edge type', 'edgeTypes'],
] as const;
const THIRD_PARTY = [
  { value: 'null', title: 'Show' },
  { value: 'false', title: 'Hide' },
  { value: 'true', title: 'Only' },
];
const NO_FILTERS = {
  kind: null,
  tag: null,
  owner: null,
  edge: null,
  external: null,
  hideHubs: null,
  hideGenerators: null,
};

export function GraphFilters({ state, setState, facets }: Props): ReactNode {
  const activeCount = [
    ...LISTS.map(([key]) => state[key].length > 0),
    state.external !== null,
    state.hideHubs,
    state.hideGenerators,
  ].filter(Boolean).length;
  const trigger = (
    <Button look={activeCount > 0 ? 'chosen' : 'plain'}>
      <ListFilter /> Filter{activeCount > 0 && ` (${activeCount})`}
    </Button>
  );
  return (
    <Panel label="Filters" trigger={trigger}>
      <div className="flex w-80 max-w-full flex-col gap-2 p-3">
        {LISTS.map(([key, title, facet]) => {
          const chosen = state[key];
          return (
            <div key={key} className="flex items-center justify-between gap-3">
              {title}
              <Picker
                label={title}
                multiple
                chosen={chosen}
                items={(facets?.[facet] ?? []).map(({ value, count }) => ({
                  value,
                  content: value,
                  detail: formatCount(count),
                }))}
                onPick={(value) =>
                  setState({
                    [key]: chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value],
                  })
                }
                trigger={
                  <Button
                    aria-label={`${title}: ${chosen.join(', ') || 'any'}`}
                    look={chosen.length > 0 ? 'chosen' : 'plain'}
                    disabled={!facets?.[facet].length}
                    className="w-48 justify-between"
                  >
                    <span className="truncate">{chosen.join(', ') || 'Any'}</span> <ChevronDown />
                  </Button>
                }
              />
            </div>
          );
        })}
        {facets?.hasExternal && (
          <div className="flex items-center justify-between">
            Third party
            <Segmented
              label="Third party"
              value={String(state.external)}
              choices={THIRD_PARTY}
              onChange={(value) => setState({ external: value === 'null' ? null : value === 'true' })}
            />
          </div>
        )}
        <Checkbox label="Hide hubs" checked={state.hideHubs} onChange={(hideHubs) => setState({ hideHubs })} />
        {facets?.hasGenerators && (
          <Checkbox
            label="Hide generators"
            checked={state.hideGenerators}
            onChange={(hideGenerators) => setState({ hideGenerators })}
          />
        )}
        <Button disabled={activeCount === 0} onClick={() => void setState(NO_FILTERS)}>
          Clear all filters
        </Button>
      </div>
    </Panel>
  );
}
