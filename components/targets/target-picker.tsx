'use client';

import { useState, type ReactNode } from 'react';
import { useApi } from '../data/use-api';
import { useSettled } from '../ui/controls';
import type { PanelProps } from '../ui/panel';
import { Picker } from '../ui/picker';
import { Code } from '../ui/text';

interface Props {
  label: string;
  trigger: PanelProps['trigger'];
  onPick: (label: string) => unknown;
}

export function TargetPicker(props: Props): ReactNode {
  const [text, setText] = useState('');
  const q = useSettled(text.trim());
  const { data } = useApi('GET search', { q, limit: 30 }, { enabled: q !== '', keepPrevious: true });
  const found = data?.groups.find(({ type }) => type === 'target')?.items ?? [];
  const items = found.map(({ id, detail }) => ({ value: id, content: <Code text={id} />, detail }));
  return <Picker {...props} items={items} search={{ text, onChange: setText }} />;
}
