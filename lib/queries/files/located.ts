import type { How, Producer } from '@/lib/api/files';

export interface Located {
  how: How;
  /** From the path that was found to the one that the producers made. */
  hops: string[];
  /** With an image, only the installed ones. */
  producers: Producer[];
}
