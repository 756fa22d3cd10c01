import { execFileSync } from 'node:child_process';

/** Runs git in a folder, and gives what it printed. */
export function gitIn(cwd: string) {
  const identity = ['-c', 'user.name=Build team', '-c', 'user.email=team@example.com'];
  const git = (...args: string[]) =>
    execFileSync('git', [...identity, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  const commit = (subject: string) => {
    git('add', '--all');
    git('commit', '--allow-empty', '-m', subject);
    return git('rev-parse', 'HEAD');
  };
  return { git, commit };
}
