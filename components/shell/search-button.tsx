'use client';

import { Search } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../ui/button';

/** The dialog is no part of the first load, but is there soon after: what is typed before it opens would be lost. */
const LOAD_AFTER_MS = 1500;

export function SearchButton(): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const [dialog, setDialog] = useState<typeof import('./search-dialog')>();
  useEffect(() => {
    const timer = setTimeout(() => void import('./search-dialog').then(setDialog), isOpen ? 0 : LOAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, [isOpen]);
  useEffect(() => {
    const openOnShortcut = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof Element && event.target.matches('input, textarea, select');
      if (!(event.key === 'k' && (event.metaKey || event.ctrlKey)) && !(event.key === '/' && !isTyping)) return;
      event.preventDefault();
      setIsOpen(true);
    };
    document.addEventListener('keydown', openOnShortcut);
    return () => document.removeEventListener('keydown', openOnShortcut);
  }, []);

  return (
    <>
      <Button
        aria-label="Search"
        onClick={() => setIsOpen(true)}
        className="font-normal text-muted sm:w-44 sm:justify-start 2xl:w-64"
      >
        <Search />
        <span className="hidden sm:inline">Search</span>
        <kbd aria-hidden className="ml-auto hidden rounded border px-1.5 font-sans text-xs sm:inline">
          /
        </kbd>
      </Button>
      {isOpen && dialog && <dialog.SearchDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}
