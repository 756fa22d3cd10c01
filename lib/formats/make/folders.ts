import { normalisePath } from '@/lib/text/paths';
import { commonAncestor } from '../reading/build-paths';

/** What a parent prints just before it starts a sub-make. */
const CALL = /^Making \S+ in (\S+)$|^\S*make (?:\S+ )?-C ?(\S+)/;

/** Follows `Entering directory` and `Leaving directory`. Under -j they interleave, so this is not a plain stack. */
export class Folders {
  private readonly open: { depth: number; path: string }[] = [];
  private ancestor: string | undefined;
  private announcedTop: string | undefined;
  private called: string | undefined;

  /** Empty where only the top make runs, and it has not named its folder. */
  get current(): string {
    return this.open.at(-1)?.path ?? '';
  }

  get depth(): number {
    return this.open.at(-1)?.depth ?? 0;
  }

  get top(): string {
    return this.announcedTop ?? this.ancestor ?? '';
  }

  get hasEntered(): boolean {
    return this.ancestor !== undefined;
  }

  get isAnyOpen(): boolean {
    return this.open.length > 0;
  }

  /** The folder of the make at this depth, unless several are running or it has named none. */
  at(depth: number): string | undefined {
    const paths = new Set(this.open.filter((folder) => folder.depth === depth).map(({ path }) => path));
    if (paths.size === 0 && depth === 0) return '';
    return paths.size === 1 ? [...paths][0] : undefined;
  }

  takeOutput(text: string): void {
    const call = this.isAnyOpen ? null : CALL.exec(text);
    if (call) this.called = normalisePath(call[1] ?? call[2]!);
  }

  enter(depth: number, printed: string): void {
    const path = normalisePath(printed);
    if (depth === 0) this.announcedTop ??= path;
    else if (this.called && path.endsWith(`/${this.called}`)) {
      this.announcedTop ??= path.slice(0, -this.called.length - 1);
    }
    this.called = undefined;
    this.ancestor = commonAncestor(this.ancestor ?? path, path);
    this.open.push({ depth, path });
  }

  leave(depth: number, printed: string): void {
    const path = normalisePath(printed);
    const at = this.open.findLastIndex((folder) => folder.depth === depth && folder.path === path);
    if (at >= 0) this.open.splice(at, 1);
  }
}
