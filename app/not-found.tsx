import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Empty } from '@/components/ui/states';

export default function NotFound(): ReactNode {
  return (
    <main className="pt-24">
      <Empty title="There is no such page">
        <ButtonLink href="/">See all projects</ButtonLink>
      </Empty>
    </main>
  );
}
