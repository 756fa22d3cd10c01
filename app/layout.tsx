import type { Metadata } from 'next';
import { cookies, headers } from 'next/headers';
import type { ReactNode } from 'react';
import { Providers } from '@/components/shell/providers';
import { describeSession, identify } from '@/lib/server/access/caller';
import './globals.css';

export const metadata: Metadata = {
  title: { default: 'Buildatlas', template: '%s · Buildatlas' },
  description: 'Who depends on this, what produced this file, who owns it, and what happened in our builds.',
  icons: { icon: { url: '/icon.svg', type: 'image/svg+xml' }, apple: '/apple-touch-icon.png' },
  manifest: '/manifest.webmanifest',
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // The sign-in page must render after any error. Only an authenticated caller reaches other pages.
  const caller = await identify(await headers()).catch(() => null);
  return (
    <html lang="en" data-theme={(await cookies()).get('theme')?.value}>
      <body>
        <Providers session={describeSession(caller)}>{children}</Providers>
      </body>
    </html>
  );
}
