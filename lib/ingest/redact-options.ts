import type { ImportOptions } from '@/lib/model/import-options';
import { Redactor } from '@/lib/secrets/redactor';

/** `root` and `folder` stay as they are: paths are compared with them, and are redacted when they are stored. */
export function redactOptions({ url, root, folder, ...rest }: ImportOptions): ImportOptions {
  const redactor = new Redactor();
  // Without its user and password, the link still leads to the run.
  const link = url && redactor.text(url.replace(/(?<=^https?:\/\/)[^/?#]*@/i, ''));
  return { ...redactor.names(rest), url: link, root, folder };
}
