import { posix } from 'node:path';

/** The path from the image's root. `..` cannot lead above the root. */
export function imagePath(...names: string[]): string {
  return posix.resolve('/', ...names);
}
