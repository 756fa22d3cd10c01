'use client';

import { Search } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../ui/button';

/** The dialog is no part of the first load, but is there soon after, so that it opens at once. */
const LOAD_AFTER_MS = 1500;

export function SearchButton(): ReactNode {
  // What was typed before the dialog could take it. Undefined while the search is closed.
  const [typedAhead, setTypedAhead] = useState<string>();
  const isOpen = typedAhead !== undefined;
  const [dialog, setDialog] = useState<typeof import('./search-dialog')>();
  useEffect(() => {
    const timer = setTimeout(() => void import('./search-dialog').then(setDialog), isOpen ? 0 : LOAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, [isOpen]);
  useEffect(() => {
    const takeKey = (event: KeyboardEvent): void => {
      const { key, target } = event;
      const isTyping = target instanceof Element && target.matches('input, textarea, select');
      const isChord = event.metaKey || event.ctrlKey;
      const letter = key.length === 1 && !isChord && !isTyping ? key : '';
      const opens = (key === 'k' && isChord) || (key === '/' && !isTyping);
      if (opens) event.preventDefault();
      if (opens || letter) setTypedAhead((text) => (text === undefined ? (opens ? '' : undefined) : text + letter));
    };
    document.addEventListener('keydown', takeKey);
    return () => document.removeEventListener('keydown', takeKey);
  }, []);

  return (
    <>
      <Button
        aria-label="Search"
        onClick={() => setTypedAhead((text) => text ?? '')}
        className="font-normal text-muted sm:w-44 sm:justify-start 2xl:w-64"
      >
        <Search />
        <span className="hidden sm:inline">Search</span>
        <kbd aria-hidden className="ml-auto hidden rounded border px-1.5 font-sans text-xs sm:inline">
          /
        </kbd>
      </Button>
      {isOpen && dialog && <dialog.SearchDialog firstText={typedAhead} onClose={() => setTypedAhead(undefined)} />}
    </>
  );
}
