import * as Popover from '@radix-ui/react-popover';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  anchor: HTMLElement;
  onClose: () => void;
  children: ReactNode;
}

export function OpenPanel({ label, anchor, onClose, children }: Props): ReactNode {
  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor virtualRef={{ current: anchor }} />
      <Popover.Portal>
        <Popover.Content
          aria-label={label}
          align="start"
          sideOffset={6}
          collisionPadding={8}
          // The button closes the panel itself.
          onInteractOutside={(event) => anchor.contains(event.target as Node) && event.preventDefault()}
          onCloseAutoFocus={() => document.activeElement === document.body && anchor.focus({ preventScroll: true })}
          className="z-40 max-w-[calc(100vw-1rem)] rounded-lg border bg-surface shadow-lg"
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
