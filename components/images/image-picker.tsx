'use client';

import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { useApi } from '../data/use-api';
import { Select } from '../ui/controls';

/** Shown only where there is a choice. */
export function ImagePicker(): ReactNode {
  const [image, setImage] = useQueryState('image', { history: 'push' });
  const images = useApi('GET images').data?.items ?? [];
  if (images.length < 2) return null;
  return (
    <Select
      label="Image"
      value={image ?? images[0]!.name}
      choices={images.map(({ name }) => ({ value: name, title: name }))}
      onChange={setImage}
    />
  );
}
