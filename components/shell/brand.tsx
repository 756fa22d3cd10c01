'use client';

import { Contrast } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button';

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export function Brand({ showsName }: { showsName: boolean }): ReactNode {
  return (
    <Link
      href="/"
      prefetch={false}
      aria-label="Buildatlas: all projects"
      className="flex shrink-0 items-center gap-2 text-base font-semibold tracking-tight"
    >
      <img src="/icon.svg" alt="" className="size-6" />
      {showsName && 'Buildatlas'}
    </Link>
  );
}

/** Kept in a cookie, so that the server sends the right theme and the page does not flash. */
function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
  document.cookie = `theme=${dataset.theme}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

export function ThemeSwitch(): ReactNode {
  return (
    <IconButton label="Switch between light and dark" onClick={switchTheme}>
      <Contrast />
    </IconButton>
  );
}
