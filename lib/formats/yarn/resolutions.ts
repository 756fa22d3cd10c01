/** The "resolutions" of a root package.json, which give a dependency another range than the one that was asked for. */
import { splitDescriptor } from '../reading/origins';

/** `name`, `name@range`, `parent/name` or `parent@version/name`, with any folders of globs before or between. */
const PACKAGE = /(?:@[^/]+\/)?[^/]+/g;

interface Resolution {
  parent: string | undefined;
  name: string;
  range: string;
  replacement: string;
}

export interface Dependent {
  name?: string | undefined;
  version?: string | undefined;
}

export class Resolutions {
  private readonly all: Resolution[];

  constructor(given: ReadonlyMap<string, unknown> = new Map()) {
    this.all = [...given].flatMap(([pattern, replacement]) => {
      const packages: string[] = pattern.match(PACKAGE) ?? [];
      const [name, range] = splitDescriptor(packages.at(-1) ?? '');
      const parent = packages.at(-2)?.replace('**', '') || undefined;
      return typeof replacement === 'string' ? { parent, name, range: withoutProtocol(range), replacement } : [];
    });
  }

  /** The first match applies, as in Yarn. */
  replacementOf(dependent: Dependent, name: string, range: string): string | undefined {
    return this.all.find((resolution) => {
      if (resolution.name !== name || ![withoutProtocol(range), ''].includes(resolution.range)) return false;
      if (resolution.parent === undefined) return true;
      const [parent, version] = splitDescriptor(resolution.parent);
      return parent === dependent.name && [dependent.version, ''].includes(withoutProtocol(version));
    })?.replacement;
  }
}

function withoutProtocol(range: string): string {
  return range.replace(/^npm:/, '');
}
