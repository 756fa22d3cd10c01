import { posix } from 'node:path';

/** From the image's root, above which no `..` leads. */
export function imagePath(...names: string[]): string {
  return posix.resolve('/', ...names);
}
