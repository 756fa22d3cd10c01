import type { RerunCause } from '@/lib/model/action-log';

export type DirtyReason = RerunCause & { dependency?: string | undefined };

const VARIABLE = /^the env(?:ironment)? variable `?([^\s`]+)`? changed/;
const FILE = /^the file `([^`]+)` (?:has changed|is missing)/;
const DEPENDENCY = /^the dependency `?([\w-]+)`? was rebuilt/;
const SETTING = /^the (.{1,80}?) changed/;

/** Why `cargo -v` says that a crate is dirty. */
export function parseDirtyReason(text: string): DirtyReason {
  const [name, path, dependency, setting] = [VARIABLE, FILE, DEPENDENCY, SETTING].map((one) => one.exec(text)?.[1]);
  if (name) return { kind: 'environment', name };
  if (path) return { kind: 'source', path };
  return setting && !dependency ? { kind: 'command', name: setting } : { kind: 'unknown', dependency };
}
