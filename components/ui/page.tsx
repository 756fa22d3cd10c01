import type { ReactNode } from 'react';

export function Page({ children }: { children: ReactNode }): ReactNode {
  return <div className="mx-auto flex w-full max-w-[96rem] flex-col gap-4 px-3 py-5 sm:px-6">{children}</div>;
}

export function PageHeader({
  title,
  children,
  actions,
}: {
  title: ReactNode;
  children?: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  return (
    <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 flex-1 basis-72">
        <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">{title}</h1>
        {children && <div className="mt-1 flex flex-wrap items-center gap-x-2 gap-y-1 text-muted">{children}</div>}
      </div>
      {actions && <div className="flex max-w-full flex-wrap items-center gap-2">{actions}</div>}
    </div>
  );
}

interface CardProps {
  title?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Card({ title, actions, className = '', children }: CardProps): ReactNode {
  return (
    <section className={`min-w-0 overflow-hidden rounded-lg border bg-surface ${className}`}>
      {title && (
        <div className="flex min-h-10 flex-wrap items-center justify-between gap-2 border-b px-4 py-1.5">
          <h2 className="min-w-0 font-semibold">{title}</h2>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}

export function Toolbar({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap items-center gap-2 border-b bg-surface px-3 py-2">{children}</div>;
}

/** A short list in a card; `DataTable` is for long ones. */
export function Rows({ children }: { children: ReactNode }): ReactNode {
  return (
    <ul className="divide-y [&>li]:flex [&>li]:min-h-9 [&>li]:items-center [&>li]:gap-3 [&>li]:px-4 [&>li]:py-1">
      {children}
    </ul>
  );
}

/** Facts with no value are left out. */
export function Facts({ facts }: { facts: [name: string, value: ReactNode][] }): ReactNode {
  const known = facts.filter(([, value]) => Boolean(value));
  if (known.length === 0) return null;
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-5 gap-y-1.5 px-4 py-3">
      {known.map(([name, value]) => (
        <div key={name} className="contents">
          <dt className="text-muted">{name}</dt>
          <dd className="min-w-0 wrap-anywhere">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
