'use client';

import type { ReactNode } from 'react';
import { GraphExplorer } from './graph-explorer';

export function GraphScreen(): ReactNode {
  return (
    <div className="flex min-h-[32rem] flex-1 flex-col">
      <h1 className="sr-only">Graph</h1>
      <GraphExplorer />
    </div>
  );
}
