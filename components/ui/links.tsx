'use client';

import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';
import { usePlace } from '../data/use-place';
import { CopyButton } from './copy';
import { Code } from './text';

/** Each kind of name leads to its page, and can be copied. `snapshot` overrides the page's own. */
interface NameProps {
  snapshot?: string | undefined;
}

export function TextLink({ className = '', ...props }: ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} className={`text-accent hover:underline ${className}`} {...props} />;
}

export function NameLink({ href, name }: { href: string; name: string }): ReactNode {
  return (
    <span className="group/name relative flex max-w-full min-w-0 items-center">
      <Link prefetch={false} href={href} aria-label={name} className="min-w-0 py-0.5 hover:text-accent">
        <Code text={name} />
      </Link>
      <CopyButton text={name} className="-mr-3 opacity-0 group-hover/name:opacity-100 focus-visible:opacity-100" />
    </span>
  );
}

export function TargetLink({ label, snapshot }: NameProps & { label: string }): ReactNode {
  return <NameLink name={label} href={usePlace().href('target', { label, ...(snapshot && { snapshot }) })} />;
}

export function FileLink({ path, snapshot }: NameProps & { path: string }): ReactNode {
  return <NameLink name={path} href={usePlace().href('files', { path, ...(snapshot && { snapshot }) })} />;
}

export function LibraryLink({ name, id = name, snapshot }: NameProps & { name: string; id?: string }): ReactNode {
  return <NameLink name={name} href={usePlace().href('library', { name: id, ...(snapshot && { snapshot }) })} />;
}

export function OwnerLink({ owner }: { owner: string }): ReactNode {
  return <NameLink name={owner} href={usePlace().href('owner', { name: owner })} />;
}

export function OwnerLinks({ owners, wraps = false }: { owners: string[]; wraps?: boolean }): ReactNode {
  return (
    <span className={`flex min-w-0 gap-x-2 ${wraps ? 'flex-wrap' : 'text-muted'}`}>
      {owners.map((owner) => (
        <OwnerLink key={owner} owner={owner} />
      ))}
    </span>
  );
}
