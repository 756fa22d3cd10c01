'use client';

import { cloneElement, lazy, Suspense, useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';

// Most visits open no panel, so the code that positions and controls panels is loaded on first use.
const load = (): Promise<typeof import('./open-panel')> => import('./open-panel');
const OpenPanel = lazy(async () => ({ default: (await load()).OpenPanel }));

export interface PanelProps {
  label: string;
  trigger: ReactElement<ComponentProps<'button'>>;
  /** A function child receives a callback that closes the panel. */
  children: ReactNode | ((close: () => void) => ReactNode);
  onOpen?: (() => void) | undefined;
}

/** A button that opens a panel beside it. */
export function Panel({ label, trigger, children, onOpen }: PanelProps): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const close = (): void => setAnchor(undefined);
  return (
    <>
      {cloneElement(trigger, {
        'aria-haspopup': 'dialog',
        'aria-expanded': anchor !== undefined,
        onPointerEnter: () => void load(),
        onClick({ currentTarget }) {
          setAnchor(anchor ? undefined : currentTarget);
          if (!anchor) onOpen?.();
        },
      })}
      {anchor && (
        <Suspense>
          <OpenPanel label={label} anchor={anchor} onClose={close}>
            {typeof children === 'function' ? children(close) : children}
          </OpenPanel>
        </Suspense>
      )}
    </>
  );
}
