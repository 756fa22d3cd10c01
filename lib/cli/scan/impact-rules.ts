/** What no export tells about impact is read from the checkout, and sent as records. */
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceTree } from '@/lib/formats/reading/source-tree';
import { normalisePath } from '@/lib/model/paths';
import { RECORDS_VERSION, type PortableRecord } from '@/lib/model/portable-records';
import type { Checkout } from './checkout-files';
import type { RulesStep } from './step';

/** The largest build.ninja files stay below this, and Node's longest string is twice as long. */
const MAX_FILE_BYTES = 256 * 1024 * 1024;

const trees = new WeakMap<Checkout, SourceTree>();

export function recordsOfRules({ rulesOf: system, find }: RulesStep, checkout: Checkout): string {
  if (!trees.has(checkout)) trees.set(checkout, sourceTreeOf(checkout));
  const records: PortableRecord[] = [
    { record: 'buildatlas', version: RECORDS_VERSION },
    { record: 'graph', system },
    ...find(trees.get(checkout)!).map((rule) => ({ record: 'impact-rule' as const, ...rule })),
    { record: 'end' },
  ];
  return records.map((record) => `${JSON.stringify(record)}\n`).join('');
}

function sourceTreeOf(checkout: Checkout): SourceTree {
  const files = new Set([...(checkout.tracked ?? []), ...checkout.named('*')]);
  const prefix = `${normalisePath(checkout.root)}/`;
  return {
    files: [...files].sort(),
    has: (path) => files.has(path),
    fromRoot: (path) => (path.startsWith(prefix) ? path.slice(prefix.length) : path),
    read(path) {
      // A tracked path may be deleted, or be a submodule.
      const stats = statSync(join(checkout.root, path), { throwIfNoEntry: false });
      return stats?.isFile() && stats.size <= MAX_FILE_BYTES ? readFileSync(join(checkout.root, path), 'utf8') : '';
    },
  };
}
