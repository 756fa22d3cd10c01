/** Replaces `lib/server` in the single-file build of the command line. */
import { RequestError } from '@/lib/runtime/errors';

throw new RequestError(
  'unavailable',
  'This file has only the commands that use a running server. For the others, install Buildatlas.',
);
