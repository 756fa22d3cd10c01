import type { Checkout } from '../scan-plan';

const USUAL_FOLDERS = ['', 'build*/', 'cmake-build-*/', 'out/', 'build/*/', 'out/*/'];

/** The first of the usual build folders that holds this file. */
export function buildFolderWith(checkout: Checkout, file: string): string | undefined {
  const [found] = USUAL_FOLDERS.flatMap((folder) => checkout.glob(folder + file));
  return found?.slice(0, -file.length).replace(/\/$/, '');
}
