import { useSyncExternalStore } from 'react';

const PREFIX = '#paths=';

function subscribe(onChange: () => void): () => void {
  window.addEventListener('hashchange', onChange);
  return () => window.removeEventListener('hashchange', onChange);
}

function read(): string {
  return new URLSearchParams(location.hash.slice(1)).get('paths') ?? '';
}

function write(text: string): void {
  history.replaceState(
    history.state,
    '',
    location.pathname + location.search + (text && PREFIX + encodeURIComponent(text)),
  );
  window.dispatchEvent(new Event('hashchange'));
}

/** Text kept in the URL's fragment. A thousand changed paths are more than a server accepts in a query. */
export function useFragmentText(): [string, (text: string) => void] {
  return [useSyncExternalStore(subscribe, read, () => ''), write];
}
