import { baseNameOf } from '@/lib/model/paths';

/** What is left of a label when its folder is shown beside it. */
export function shortNameOf({ label, folder }: { label: string; folder: string }): string {
  if (/^[^/:]*\/\/[^:]*:/.test(label) && !label.includes('://')) return label.slice(label.indexOf(':') + 1);
  const rest = label.slice(folder.length);
  if (!folder.includes('/') && !/^[/#]/.test(rest)) return label;
  if (!label.startsWith(folder)) return label;
  return /^[/:#]./.test(rest) ? rest.slice(1) : baseNameOf(folder) + rest;
}
