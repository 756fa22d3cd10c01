'use client';

import type { ReactNode } from 'react';
import { countOf, formatBytes } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { DataTable } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Muted } from '../ui/text';

export function InstalledRecipes(): ReactNode {
  const recipes = usePagedApi('GET installed/recipes');
  const unknownCount = recipes.first?.packagesWithoutRecipe ?? 0;
  return (
    <>
      {unknownCount > 0 && (
        <p className="border-b px-4 py-2 text-muted">
          The inputs do not name the recipe of {countOf(unknownCount, 'package')}. Import pkgdata or license.manifest
          with them.
        </p>
      )}
      <DataTable
        label="Recipes"
        list={recipes}
        empty="No recipe is known"
        columns={[
          { title: 'Recipe', cell: ({ label }) => <TargetLink label={label} /> },
          { title: 'Version', isOptional: true, cell: ({ version }) => <Muted>{version}</Muted> },
          { title: 'Layer', isOptional: true, cell: ({ layer }) => <Muted>{layer}</Muted> },
          {
            title: 'Installed packages',
            width: 'minmax(0,2fr)',
            isOptional: true,
            cell: ({ packages }) => <Muted>{packages.join(', ')}</Muted>,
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
