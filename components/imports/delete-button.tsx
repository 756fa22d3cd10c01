'use client';

import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { Panel, type PanelProps } from '../ui/panel';

interface Props {
  question: string;
  consequence: string;
  trigger: PanelProps['trigger'];
  onDelete: () => Promise<unknown>;
}

/** Asks before it deletes. */
export function DeleteButton({ question, consequence, trigger, onDelete }: Props): ReactNode {
  const { mutate, reset, error, isPending } = useMutation({ mutationFn: onDelete });
  return (
    <Panel label={question} trigger={trigger} onOpen={reset}>
      {(close) => (
        <div className="flex w-80 max-w-full flex-col gap-2 p-3">
          <p className="font-medium wrap-anywhere">{question}</p>
          <p className="text-muted">{consequence} This cannot be undone.</p>
          {error && (
            <p role="alert" className="text-bad">
              {error.message}
            </p>
          )}
          <div className="flex justify-end gap-2">
            <Button onClick={close}>Keep it</Button>
            <Button className="text-bad" disabled={isPending} onClick={() => mutate(undefined, { onSuccess: close })}>
              Delete
            </Button>
          </div>
        </div>
      )}
    </Panel>
  );
}
