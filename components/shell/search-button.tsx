'use client';

import { Search } from 'lucide-react';
import { useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import { Button } from '../ui/button';

/** The dialog is not in the first bundle, but is preloaded soon after, so that it opens immediately. */
const LOAD_AFTER_MS = 1500;

function opensSearch({ key, target, metaKey, ctrlKey }: KeyboardEvent): boolean {
  const isTyping = target instanceof Element && target.matches('input, textarea, select');
  return (key === 'k' && (metaKey || ctrlKey)) || (key === '/' && !isTyping);
}

export function SearchButton(): ReactNode {
  // Text typed before the dialog was ready. Undefined while the search is closed.
  const [typedAhead, setTypedAhead] = useState<string>();
  const isOpen = typedAhead !== undefined;
  const [dialog, setDialog] = useState<typeof import('./search-dialog')>();
  useEffect(() => {
    // If the search fails to load, it must stop capturing keys.
    const load = (): void => void import('./search-dialog').then(setDialog, () => setTypedAhead(undefined));
    const timer = setTimeout(load, isOpen ? 0 : LOAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, [isOpen]);
  // A plain effect would start listening only after the page is painted.
  useLayoutEffect(() => {
    const takeKey = (event: KeyboardEvent): void => {
      const { key, metaKey, ctrlKey } = event;
      const isWaiting = isOpen && !dialog && !metaKey && !ctrlKey;
      if (isWaiting && key === 'Escape') setTypedAhead(undefined);
      else if (isWaiting && key === 'Backspace') setTypedAhead((text) => text?.slice(0, -1));
      else if (isWaiting && key.length === 1) setTypedAhead((text = '') => text + key);
      else if (opensSearch(event)) setTypedAhead((text) => text ?? '');
      else return;
      // The dialog can appear before this keystroke ends, and its field would get the letter a second time.
      event.preventDefault();
    };
    document.addEventListener('keydown', takeKey);
    return () => document.removeEventListener('keydown', takeKey);
  }, [isOpen, dialog]);

  return (
    <>
      <Button
        aria-label="Search"
        onClick={() => setTypedAhead((text) => text ?? '')}
        className="font-normal text-muted sm:w-44 sm:justify-start xl:w-auto 2xl:w-64"
      >
        <Search />
        <span className="hidden sm:inline xl:hidden 2xl:inline">Search</span>
        <kbd aria-hidden className="ml-auto hidden rounded border px-1.5 font-sans text-xs sm:inline">
          /
        </kbd>
      </Button>
      {isOpen && dialog && <dialog.SearchDialog firstText={typedAhead} onClose={() => setTypedAhead(undefined)} />}
    </>
  );
}
