'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { ArrowRight, LoaderCircle } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { pagePath } from '@/lib/api/links';
import { callApi } from '../data/call-api';
import { useApi } from '../data/use-api';
import { Card } from '../ui/page';
import { Await, Failure } from '../ui/states';

export function Examples(): ReactNode {
  const router = useRouter();
  const queries = useQueryClient();
  const { mutate, variables, isPending, error } = useMutation({
    mutationFn: (id: string) => callApi('POST /examples/{id}', { id }),
    onSuccess({ project }) {
      void queries.invalidateQueries();
      router.push(pagePath(project, ''));
    },
  });
  return (
    <Card title="Or look around an example">
      <Await query={useApi('GET /examples')}>
        {({ items }) => (
          <ul className="divide-y">
            {items.map(({ id, title, description }) => (
              <li key={id}>
                <button
                  type="button"
                  disabled={isPending}
                  onClick={() => mutate(id)}
                  className="flex w-full items-center gap-3 px-4 py-3 text-left hover:bg-page"
                >
                  <span className="flex-1">
                    <span className="block font-medium">{title} example</span>
                    <span className="text-muted">{description}</span>
                  </span>
                  {isPending && variables === id ? (
                    <LoaderCircle aria-label="Importing" className="size-4 motion-safe:animate-spin" />
                  ) : (
                    <ArrowRight className="size-4 text-accent" />
                  )}
                </button>
              </li>
            ))}
          </ul>
        )}
      </Await>
      {error && <Failure error={error} />}
    </Card>
  );
}
