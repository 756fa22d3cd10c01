/** `dependencies` and `dependents` print the same shape, so a file's direction must be inferred from its addresses. */
import { baseNameOf } from '@/lib/text/paths';
import { generatorSpellings, looksLikeFile, parseAddress } from './addresses';

export type Direction = 'dependencies' | 'dependents';

export class DirectionEvidence {
  private forwardCount = 0;
  private backwardCount = 0;

  add(key: string, listed: string): void {
    if (mustDependOn(key, listed)) this.forwardCount++;
    else if (mustDependOn(listed, key)) this.backwardCount++;
  }

  get direction(): Direction | undefined {
    if (this.forwardCount === this.backwardCount) return undefined;
    return this.forwardCount > this.backwardCount ? 'dependencies' : 'dependents';
  }
}

export function guessFromName(fileName: string): Direction {
  return /dependents|dependees|rdeps/i.test(baseNameOf(fileName)) ? 'dependents' : 'dependencies';
}

/** A generator depends on what it generates, and a Python file on a requirement. Neither holds the other way round. */
function mustDependOn(dependent: string, dependency: string): boolean {
  const address = parseAddress(dependency);
  if (generatorSpellings(address, looksLikeFile(address)).includes(dependent)) return true;
  // A `pex_binaries` names what it generates after an entry point, so there the `#` target needs the file.
  const isRequirement = address.generated !== undefined && /^[\w-]+$/.test(address.generated);
  return isRequirement && parseAddress(dependent).path.endsWith('.py');
}
