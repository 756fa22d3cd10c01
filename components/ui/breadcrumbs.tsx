import type { ReactNode } from 'react';
import { TextLink } from './links';

/** A folder's path, with each folder above it as a link. */
export function Breadcrumbs({
  path,
  root,
  hrefOf,
}: {
  path: string;
  root: string;
  hrefOf: (folder: string) => string;
}): ReactNode {
  const segments = path === '' ? [] : path.split('/');
  const folders = segments.flatMap((name, at) =>
    name === '' ? [] : { name, folder: segments.slice(0, at + 1).join('/') },
  );
  return (
    <nav aria-label="Folder" className="flex min-w-0 flex-wrap items-center gap-x-1 font-mono text-xs leading-6">
      {[{ name: root, folder: '' }, ...folders].map(({ name, folder }, at) => (
        <span key={folder} className="wrap-anywhere">
          {at > 0 && <span className="mr-1 text-muted">/</span>}
          {at === folders.length ? (
            name
          ) : (
            <TextLink href={hrefOf(folder)} scroll={false} className="underline">
              {name}
            </TextLink>
          )}
        </span>
      ))}
    </nav>
  );
}
