import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

const LOOKS = {
  plain: 'border bg-surface px-2.5 hover:bg-raised',
  primary: 'bg-accent px-3 text-on-accent hover:opacity-90',
  chosen: 'border border-accent/50 bg-accent/10 px-2.5 text-accent',
  quiet: 'px-2 hover:bg-raised',
  icon: 'w-7 text-muted hover:bg-raised hover:text-ink',
};

interface Look {
  look?: keyof typeof LOOKS;
}

function classesOf(look: keyof typeof LOOKS, more = ''): string {
  const common =
    'inline-flex h-7 shrink-0 items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap';
  return `${common} disabled:opacity-50 [&>svg]:size-3.5 [&>svg]:shrink-0 ${LOOKS[look]} ${more}`;
}

export function Button({ look = 'plain', className, ...props }: ComponentProps<'button'> & Look): ReactNode {
  return <button type="button" className={classesOf(look, className)} {...props} />;
}

export function IconButton({ label, ...props }: ComponentProps<'button'> & { label: string }): ReactNode {
  return <Button look="icon" aria-label={label} title={label} {...props} />;
}

export function ButtonLink({ look = 'plain', className, ...props }: ComponentProps<typeof Link> & Look): ReactNode {
  return <Link prefetch={false} className={classesOf(look, className)} {...props} />;
}
