'use client';

import { FolderTree } from 'lucide-react';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { countOf, formatBytes, formatCount } from '@/lib/text/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Badge } from '../ui/badge';
import { Button, ButtonLink } from '../ui/button';
import { FilterBox, Tabs } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { NameLink, TargetLink } from '../ui/links';
import { Card, Facts, Page, PageHeader, Toolbar } from '../ui/page';
import { Await, Empty, NeedsExport } from '../ui/states';
import { Stats, type Stat } from '../ui/stats';
import { Code, Muted } from '../ui/text';
import { useChoice, useTypedText } from '../ui/url-state';
import { ImageChanges } from './image-changes';
import { ImagePicker } from './image-picker';
import { InstalledRecipes } from './installed-recipes';
import { Layers, Makers, Waste } from './layers';

type Image = ItemOf<'GET images'>;

export function ImageScreen(): ReactNode {
  const { image: name } = usePlace();
  return (
    <Page>
      <Await query={useApi('GET images')}>
        {({ items }) => {
          const image = items.find((other) => other.name === name) ?? items[0];
          return image ? (
            <Contents image={image} />
          ) : (
            <NeedsExport title="This snapshot describes no image" gives="files" />
          );
        }}
      </Await>
    </Page>
  );
}

function Contents({ image }: { image: Image }): ReactNode {
  const { href } = usePlace();
  const { name, packageCount, sizeBytes, requested, requestedBy, entries, variables, layerCount, wastedBytes, notes } =
    image;
  const isContainer = layerCount !== null;
  const makers = useApi('GET image/layers', { limit: 1 }, { enabled: isContainer }).data?.madeBy ?? [];
  const tabs = [
    isContainer && { value: 'layers', title: 'Layers', view: <Layers /> },
    { value: 'packages', title: 'Packages', view: <Packages hasRecipes={!isContainer} /> },
    isContainer && { value: 'waste', title: 'Waste', view: <Waste /> },
    !isContainer && { value: 'recipes', title: 'Recipes', view: <InstalledRecipes /> },
    { value: 'licences', title: 'Licences', view: <Licences /> },
    { value: 'changes', title: 'Changes', view: <ImageChanges hasLayers={isContainer} /> },
    { value: 'settings', title: 'Settings', view: <Settings variables={variables} /> },
  ].filter((one) => one !== false);
  const [tab, setTab] = useChoice(
    'tab',
    tabs.map(({ value }) => value),
  );
  const fileStats: Stat[] = isContainer
    ? [
        { name: 'Layers', value: formatCount(layerCount) },
        {
          name: 'Waste',
          value: formatBytes(wastedBytes!),
          note: 'replaced or deleted by a later layer',
          href: href('image', { tab: 'waste' }),
        },
      ]
    : entries
      ? [
          {
            name: 'Shipped files',
            value: formatCount(entries.produced),
            note: 'in an installed package',
            href: href('files', { how: 'produced' }),
          },
          {
            name: 'Links',
            value: formatCount(entries.link),
            note: 'that lead to a shipped file',
            href: href('files', { how: 'link' }),
          },
          entries.unknown > 0
            ? {
                name: 'Package unknown',
                value: formatCount(entries.unknown),
                note: 'some packages have no file list',
                href: href('files', { how: 'unknown' }),
              }
            : {
                name: 'Made at assembly',
                value: formatCount(entries.unattributed),
                note: 'in no package',
                href: href('files', { how: 'unattributed' }),
              },
        ]
      : [];
  const actions = (
    <>
      <ImagePicker />
      <ButtonLink href={href('files')}>
        <FolderTree /> Tree and treemap
      </ButtonLink>
    </>
  );
  return (
    <>
      <PageHeader title={<span className="font-mono">{name}</span>} actions={actions}>
        {[variables.MACHINE, variables.DISTRO, variables.DISTRO_VERSION, variables.Tags, variables.Platform]
          .filter(Boolean)
          .join(' · ')}
        {makers.length > 0 && <span>· built by</span>}
        <Makers makers={makers} />
      </PageHeader>
      {notes.map((note) => (
        <p key={note} role="note" className="rounded-lg border border-warn/40 bg-warn/5 px-4 py-2">
          {note}
        </p>
      ))}
      <Stats
        stats={[
          {
            name: 'Packages',
            value: formatCount(packageCount),
            note:
              requested.length === 0 && !requestedBy
                ? 'not known which were requested'
                : `${requested.length} ${requestedBy ? `asked for by ${requestedBy}` : 'that nothing else needs'}`,
          },
          { name: 'Size', value: sizeBytes === null ? '–' : formatBytes(sizeBytes), href: href('files') },
          ...fileStats,
        ]}
      />
      <Card>
        <Tabs label="About this image" value={tab} choices={tabs} onChange={setTab} />
        {tabs.find(({ value }) => value === tab)!.view}
      </Card>
    </>
  );
}

function Packages({ hasRecipes }: { hasRecipes: boolean }): ReactNode {
  const text = useTypedText('filter');
  const [licence, setLicence] = useQueryState('licence');
  const packages = usePagedApi('GET installed', { q: text.query, licence });
  return (
    <>
      <Toolbar>
        <FilterBox
          label={hasRecipes ? 'Package, published name or recipe' : 'Package'}
          {...text.box}
          className="h-7 w-72"
        />
        {licence && (
          <Button look="chosen" aria-label={`Clear the licence ${licence}`} onClick={() => void setLicence(null)}>
            {licence} ×
          </Button>
        )}
      </Toolbar>
      <DataTable
        label="Packages"
        list={packages}
        empty="No package matches"
        columns={[
          {
            title: 'Package',
            width: 'minmax(0,2fr)',
            cell: ({ label, publishedAs, requested }) => (
              <>
                <TargetLink label={label} /> <Muted>{publishedAs}</Muted>{' '}
                {requested && <Badge tone="accent">requested</Badge>}
              </>
            ),
          },
          hasRecipes && {
            title: 'Recipe',
            isOptional: true,
            cell: ({ recipe }) => recipe && <TargetLink label={recipe} />,
          },
          { title: 'Version', isOptional: true, cell: ({ version }) => <Muted>{version}</Muted> },
          { title: 'Licence', isOptional: true, cell: (item) => <Muted>{item.licence}</Muted> },
          {
            title: 'Files',
            width: '3.5rem',
            isNumber: true,
            isOptional: true,
            cell: ({ fileCount }) => formatCount(fileCount),
          },
          {
            title: 'Size',
            width: '5rem',
            isNumber: true,
            cell: ({ sizeBytes }) => (sizeBytes === null ? '–' : formatBytes(sizeBytes)),
          },
        ]}
      />
    </>
  );
}

function Licences(): ReactNode {
  const { href } = usePlace();
  return (
    <DataTable
      label="Licences"
      list={usePagedApi('GET licences')}
      empty="The image has no packages"
      columns={[
        {
          title: 'Licence',
          cell: ({ licence }) => <NameLink name={licence} href={href('image', { tab: 'packages', licence })} />,
        },
        {
          title: 'Recipes',
          width: 'minmax(0,3fr)',
          isOptional: true,
          cell: ({ recipes }) =>
            recipes.length > 0 && <Muted>{`${countOf(recipes.length, 'recipe')}: ${recipes.join(', ')}`}</Muted>,
        },
        { title: 'Packages', width: '4rem', isNumber: true, cell: ({ packageCount }) => formatCount(packageCount) },
        { title: 'Size', width: '5rem', isNumber: true, cell: ({ sizeBytes }) => formatBytes(sizeBytes) },
      ]}
    />
  );
}

function Settings({ variables }: Pick<Image, 'variables'>): ReactNode {
  const facts = Object.entries(variables).map(([name, value]): [string, ReactNode] => [
    name,
    value && <Code key={name} text={value} />,
  ]);
  return facts.length > 0 ? (
    <Facts facts={facts} />
  ) : (
    <Empty title="The inputs contain no settings">Import buildhistory or testdata.json with them.</Empty>
  );
}
