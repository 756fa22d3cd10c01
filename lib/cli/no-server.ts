/** Stands in for `lib/server` in the command line's single file. */
import { Refusal } from '@/lib/model/errors';

throw new Refusal(
  'unavailable',
  'This file has only the commands that ask a running server. For the others, install Buildatlas.',
);
