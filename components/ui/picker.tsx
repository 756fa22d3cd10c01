'use client';

import { lazy, type ReactNode } from 'react';
import { Panel, type PanelProps } from './panel';
import type { PickerListProps } from './picker-list';

const PickerList = lazy(async () => ({ default: (await import('./picker-list')).PickerList }));

interface Props extends PickerListProps, Pick<PanelProps, 'trigger' | 'onOpen'> {
  /** Stays open, so that several can be picked. */
  multiple?: boolean;
}

/** A list to choose from, with a filter. */
export function Picker({ trigger, onOpen, onPick, multiple = false, ...list }: Props): ReactNode {
  return (
    <Panel label={list.label} trigger={trigger} onOpen={onOpen}>
      {(close) => (
        <PickerList
          {...list}
          onPick={(value) => {
            onPick(value);
            if (!multiple) close();
          }}
        />
      )}
    </Panel>
  );
}
