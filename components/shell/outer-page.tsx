import type { ReactNode } from 'react';
import { AccountMenu } from '../access/account-menu';
import { Brand, ThemeSwitch } from './brand';

/** A page outside any project. */
export function OuterPage({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="mx-auto max-w-6xl px-3 pb-12 sm:px-6">
      <header className="flex h-16 items-center justify-between">
        <Brand showsName />
        <div className="flex items-center gap-1">
          {actions}
          <ThemeSwitch />
          <AccountMenu />
        </div>
      </header>
      <main>{children}</main>
    </div>
  );
}
