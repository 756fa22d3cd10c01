import type { Metadata } from 'next';

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> };

/** Names a browser tab after what the page shows. */
export function titleFromParam(name: string, fallback: string): (props: Props) => Promise<Metadata> {
  return async ({ searchParams }) => ({ title: String((await searchParams)[name] ?? fallback) });
}
