/** Stands in for `lib/server` in the command line's single file. */
import { RequestError } from '@/lib/runtime/errors';

throw new RequestError(
  'unavailable',
  'This file has only the commands that ask a running server. For the others, install Buildatlas.',
);
