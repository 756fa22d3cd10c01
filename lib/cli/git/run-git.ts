import { spawnSync } from 'node:child_process';

interface GitOptions {
  cwd?: string;
  input?: string;
}

const TIMEOUT_MS = 60_000;
const MAX_OUTPUT_BYTES = 256 * 2 ** 20;

/** Undefined where git is missing or fails, as it does outside a repository. It changes no file and fetches nothing. */
export function gitBytes(args: string[], options: GitOptions = {}): Buffer | undefined {
  const { status, stdout } = spawnSync('git', args, {
    ...options,
    env: { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', GIT_TERMINAL_PROMPT: '0' },
    timeout: TIMEOUT_MS,
    maxBuffer: MAX_OUTPUT_BYTES,
  });
  return status === 0 ? stdout : undefined;
}

/** Undefined also where it prints nothing. */
export function git(...args: string[]): string | undefined {
  return gitBytes(args)?.toString().trim() || undefined;
}

/** For a command with `-z`. */
export function gitPaths(...args: string[]): string[] | undefined {
  return gitBytes(args)?.toString().split('\0').filter(Boolean);
}
