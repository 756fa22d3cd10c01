/** Project information from the current folder. */
import { basename } from 'node:path';
import { toProjectSlug } from '@/lib/text/project-name';
import { git } from './git/run-git';

export function checkoutRoot(): string {
  return git('rev-parse', '--show-toplevel') ?? process.cwd();
}

/** The remote's name comes first, because CI systems check out into folders such as `workspace`. */
export function defaultProject(): string {
  const place = git('config', '--get', 'remote.origin.url') ?? checkoutRoot();
  return toProjectSlug(basename(place.replaceAll(':', '/')).replace(/\.git$/, '')) || 'project';
}
