import type { CommitRecord } from '@/lib/model/commit-records';
import { Redactor } from '@/lib/secrets/redactor';

const MAX_TEXT_LENGTH = 300;
/** A domain ends in letters, which leaves `react@18.2.0` as it is. */
const EMAIL_ADDRESS = /<?([\p{L}\p{N}._%+-]+)@(?:[\p{L}\p{N}-]+\.)+\p{L}{2,}(?![\p{L}\p{N}])>?/gu;

/** Removes e-mail addresses and secrets. The command line does this before sending, and the server does it again. */
export function cleanCommit({ author, subject, ...rest }: CommitRecord): CommitRecord {
  const redactor = new Redactor();
  const redact = (text: string): string => redactor.text(text.slice(0, 10 * MAX_TEXT_LENGTH));
  const shorten = (text: string): string => text.replace(/\s+/g, ' ').trim().slice(0, MAX_TEXT_LENGTH);
  // Some people use their address as their name. The part before the `@` is kept.
  const nameOf = (text: string): string =>
    shorten(text.replace(EMAIL_ADDRESS, '')) || shorten(text.replace(EMAIL_ADDRESS, '$1'));
  return {
    ...redactor.names(rest),
    author: author && nameOf(redact(author)),
    subject: subject && shorten(redact(subject).replace(EMAIL_ADDRESS, '[e-mail address]')),
  };
}
