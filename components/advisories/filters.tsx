'use client';

import type { ReactNode } from 'react';
import type { ParamsOf } from '@/lib/api/contract';
import { advisorySeverity } from '@/lib/model/advisory-records';
import { FilterBox, Segmented, Select } from '../ui/controls';
import { Toolbar } from '../ui/page';
import { useChoice, useTypedText } from '../ui/url-state';

const STATUSES = [
  { value: 'open', title: 'Open' },
  { value: 'all', title: 'All' },
] as const;
const SEVERITIES = ['any', ...advisorySeverity.options] as const;

export function useAdvisoryFilters(): { params: ParamsOf<'GET /advisories'>; isNarrowed: boolean; toolbar: ReactNode } {
  const text = useTypedText('q');
  const [status, setStatus] = useChoice('status', ['open', 'all']);
  const [severity, setSeverity] = useChoice('severity', SEVERITIES);
  const toolbar = (
    <Toolbar>
      <FilterBox label="Filter by id or package" {...text.box} />
      <Segmented label="Status" value={status} choices={STATUSES} onChange={setStatus} />
      <Select
        label="Severity"
        value={severity}
        choices={SEVERITIES.map((value) => ({ value, title: value === 'unknown' ? 'not rated' : value }))}
        onChange={setSeverity}
      />
    </Toolbar>
  );
  const params = {
    q: text.query,
    status: status === 'open' ? [status] : null,
    severity: severity === 'any' ? null : [severity],
  };
  return { params, isNarrowed: text.query !== null || severity !== 'any', toolbar };
}
