import { baseNameOf } from '@/lib/text/paths';

const IMPORT_PATH = /^[a-z\d-]+(?:\.[a-z\d-]+)+\/[^:@#]+$/;

/** What is left of a label when its folder is shown beside it. */
export function shortNameOf({ label, folder }: { label: string; folder: string }): string {
  if (/^[^/:]*\/\/[^:]*:/.test(label) && !label.includes('://')) return label.slice(label.indexOf(':') + 1);
  // An import path, such as Go's, starts with a host and ends in the folder.
  if (IMPORT_PATH.test(label) && !label.startsWith(`${folder}/`)) return lastNameOf(label);
  const rest = label.slice(folder.length);
  if (!folder.includes('/') && !/^[/#]/.test(rest)) return label;
  if (!label.startsWith(folder)) return label;
  return /^[/:#]./.test(rest) ? rest.slice(1) : baseNameOf(folder) + rest;
}

/** A major version alone names nothing. */
function lastNameOf(path: string): string {
  return /[^/]+(?:\/v\d+(?: .*)?)?$/.exec(path)?.[0] ?? path;
}
