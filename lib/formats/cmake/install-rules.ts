import { baseNameOf, joinPath, normalisePath } from '@/lib/text/paths';
import { resolvePath } from '../reading/build-paths';
import type { Installer } from './reply-shapes';

export interface InstallRule {
  /** The file or folder that is copied. */
  source: string;
  targetId: string | undefined;
}

/** What `install()` puts where. Paths are relative to the prefix, unless the rule gave an absolute one. */
export class InstallRules {
  readonly files = new Map<string, InstallRule>();
  private readonly folders = new Map<string, string>();
  /** Nothing longer need be looked up, which keeps a very deep path from taking cubic time. */
  private longestLength = 0;

  add({ type, destination, targetId, paths }: Installer): void {
    if (destination === undefined) return;
    for (const path of paths) {
      const { from, to } = typeof path === 'string' ? { from: path, to: baseNameOf(path) } : path;
      const installed = resolvePath(destination, to);
      this.longestLength = Math.max(this.longestLength, installed.length);
      if (type === 'directory') this.folders.set(installed, normalisePath(from));
      else this.files.set(installed, { source: from, targetId: type === 'target' ? targetId : undefined });
    }
  }

  /** The prefix can be changed at install time, so the longest suffix that a rule names decides. */
  ruleFor(path: string): InstallRule | undefined {
    const { longestLength } = this;
    const endings = [path, ...Array.from(path.matchAll(/\//g), ({ index }) => path.slice(index + 1))];
    for (const ending of endings) {
      const rule = ending.length <= longestLength && this.files.get(ending);
      if (rule) return rule;
    }
    for (const ending of endings) {
      for (let cut = ending.lastIndexOf('/', longestLength); cut > 0; cut = ending.lastIndexOf('/', cut - 1)) {
        const folder = this.folders.get(ending.slice(0, cut));
        if (folder !== undefined) return { source: joinPath(folder, ending.slice(cut + 1)), targetId: undefined };
      }
    }
    return undefined;
  }
}
