import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { LocalCheckout } from '@/lib/cli/scan/checkout-files';
import { planProjects } from '@/lib/cli/scan/plan';
import { readFiles } from './read-files';

/** A folder on disk with these files, for one test. */
export function checkoutOf(files: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'buildatlas-checkout-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return new LocalCheckout(root);
}

/** Imports what a scan sends where no tool works: each project's last attempt. */
export function readWithoutTools(checkout: LocalCheckout) {
  const steps = planProjects(checkout, {}).flatMap(({ attempts, gap }) => (gap ? [] : attempts.at(-1)!.steps));
  const files = steps.flatMap((step) => {
    if ('run' in step) throw new Error(`The last attempt needs ${step.run[0]}`);
    const [name, text] = 'read' in step ? [step.read, checkout.tree.read(step.read)] : [step.saveAs, step.derive()];
    return text === '' ? [] : [[`checkout/${name}`, text]];
  });
  return readFiles(Object.fromEntries(files), { root: checkout.root });
}
