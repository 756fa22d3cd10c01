'use client';

import { parseAsString, useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import type { ImageChange } from '@/lib/api/images';
import { formatBytes } from '@/lib/text/wording';
import { ChangeBadge } from '../compare/change-parts';
import { useApi, usePagedApi } from '../data/use-api';
import { SnapshotPicker } from '../shell/snapshot-picker';
import { TargetChain } from '../targets/target-chain';
import { Segmented, Select } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { FileLink, TargetLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Code, Muted } from '../ui/text';
import { useChoice } from '../ui/url-state';

function growthOf(before: number | null, after: number | null): string {
  const growth = (after ?? 0) - (before ?? 0);
  return growth === 0 ? '' : `${growth > 0 ? '+' : '−'}${formatBytes(Math.abs(growth))}`;
}

export function ImageChanges({ hasLayers }: { hasLayers: boolean }): ReactNode {
  const [{ base, baseImage }, setBase] = useQueryStates(
    { base: parseAsString, baseImage: parseAsString },
    { history: 'push' },
  );
  const [section, setSection] = useChoice('section', ['packages', 'paths', 'layers']);
  const changes = usePagedApi('GET image/changes', { base, baseImage, section }, { keepPrevious: false });
  const images = useApi('GET images', base === null ? {} : { snapshot: base }).data?.items ?? [];
  const { first } = changes;
  const countIn = (name: typeof section): number | undefined =>
    first && first[name].added + first[name].removed + first[name].changed;
  const sections = [
    { value: 'packages', title: 'Packages', count: countIn('packages') },
    { value: 'paths', title: 'Files', count: countIn('paths') },
    ...(hasLayers ? [{ value: 'layers', title: 'Layers', count: countIn('layers') } as const] : []),
  ] as const;
  const link = ({ name, change }: ImageChange): ReactNode => {
    const snapshot = change === 'removed' ? first?.base.snapshot.id : undefined;
    return section === 'paths' ? (
      <FileLink path={name} snapshot={snapshot} />
    ) : (
      <TargetLink label={name} snapshot={snapshot} />
    );
  };
  return (
    <>
      <Toolbar>
        <Segmented label="What differs" value={section} choices={sections} onChange={setSection} />
        <span className="text-muted">since</span>
        <SnapshotPicker
          label="Since"
          value={base}
          unset={baseImage ? 'This snapshot' : 'The one before'}
          onChange={(id) => setBase({ base: id })}
        />
        {images.length > 1 && (
          <Select
            label="Image"
            value={baseImage ?? ''}
            choices={[{ value: '', title: 'The same' }, ...images.map(({ name }) => ({ value: name, title: name }))]}
            onChange={(name) => setBase({ baseImage: name || null })}
          />
        )}
        {first?.base.sizeBytes && first.head.sizeBytes && (
          <span className="ml-auto text-muted">
            {formatBytes(first.base.sizeBytes)} to {formatBytes(first.head.sizeBytes)}{' '}
            <strong className="font-medium text-ink">{growthOf(first.base.sizeBytes, first.head.sizeBytes)}</strong>
          </span>
        )}
      </Toolbar>
      <DataTable
        label="Changes to the image"
        list={changes}
        empty="Nothing of this kind changed"
        columns={[
          { title: 'Change', width: '5.5rem', cell: ({ change }) => <ChangeBadge change={change} /> },
          { title: { packages: 'Package', paths: 'File', layers: 'Layer' }[section], cell: link },
          {
            title: { packages: 'Version', paths: 'Links to', layers: 'Instruction' }[section],
            isOptional: true,
            cell: ({ before, after }) => <Code text={[...new Set([before, after])].filter(Boolean).join(' → ')} />,
          },
          section === 'packages' && {
            title: 'Pulled in by',
            width: 'minmax(0,2fr)',
            isOptional: true,
            cell: ({ pulledIn }) =>
              pulledIn &&
              (pulledIn.from ? (
                <TargetChain steps={[{ label: pulledIn.from }, { label: pulledIn.to, edge: pulledIn.edge }]} />
              ) : (
                <Muted>the new request for {pulledIn.to}</Muted>
              )),
          },
          {
            title: 'Size',
            width: '5.5rem',
            isNumber: true,
            cell: ({ sizeBefore, sizeAfter }) => growthOf(sizeBefore, sizeAfter),
          },
        ]}
      />
    </>
  );
}
