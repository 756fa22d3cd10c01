import { getOrCreate } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { joinPath, normalisePath } from '@/lib/text/paths';
import type { Collector, Output } from '../format';
import type { Address } from './addresses';
import { textOf, textsOf, type Fields } from './fields';
import { ResolvePins } from './resolve-pins';

/** Pants finds these by itself, in the folders above the files that a tool runs on. */
const TOOL_SETTINGS = [
  ...[
    'pyproject.toml',
    'setup.cfg',
    'tox.ini',
    'pytest.ini',
    'mypy.ini',
    '.mypy.ini',
    '.coveragerc',
    '.flake8',
    '.isort.cfg',
  ],
  ...[
    'pylintrc',
    '.pylintrc',
    'ruff.toml',
    '.ruff.toml',
    '.shellcheckrc',
    '.scalafmt.conf',
    '.golangci.*',
    '.python-version',
  ],
];

export const PANTS_RULES: ImpactRule[] = [
  affectsEverything(
    "It holds Pants's settings.",
    'pants.toml',
    'pants.*.toml',
    'pants.ini',
    '.pantsrc',
    '.pants.rc',
    '.pants.bootstrap',
    'pants',
  ),
  affectsEverything('It is a plugin or a macro, which may change any target.', 'pants-plugins/**', 'pants_plugins/**'),
  {
    paths: ['**/BUILD', '**/BUILD.*'],
    affects: { type: 'below' },
    defines: true,
    reason: 'Its __defaults__ and dependency rules reach the folders below it.',
  },
  { paths: ['**'], names: TOOL_SETTINGS, affects: { type: 'below' }, reason: 'Tools read it for the files below it.' },
  {
    paths: ['**/*.lock', '**/*.lockfile'],
    when: 'unlisted',
    affects: { type: 'third-party' },
    reason: 'It may pin any requirement.',
  },
];

/** For a file that matched a generator's globs until it was deleted. */
export function generatorRule(label: string, { path }: Address, fields: Fields): ImpactRule | undefined {
  const globs = textsOf(fields.sources_raw);
  const fromRoot = (glob: string): string => normalisePath(joinPath(escapeGlob(path), glob));
  const paths = globs.filter((glob) => !glob.startsWith('!') && glob.includes('*')).map(fromRoot);
  if (paths.length === 0) return undefined;
  return {
    paths,
    except: globs.filter((glob) => glob.startsWith('!')).map((glob) => fromRoot(glob.slice(1))),
    when: 'absent',
    affects: { type: 'targets', labels: [label] },
    reason: `It fits the globs of ${label}. If it was deleted, only a base snapshot tells who imported it.`,
  };
}

/** Pants links only generated requirements to their lockfile. One written by hand is pinned by the same file. */
export class Resolves implements Collector {
  private readonly lockfiles = new Map<string, string | undefined>();
  /** The empty name is the default resolve, which the export does not name. */
  private readonly requirements = new Map<string, string[]>();

  constructor(private readonly output: Output) {}

  addLockfile({ name }: Address, sources: string[]): void {
    const resolve = /_(.+)_lockfile$/.exec(name ?? '')?.[1];
    for (const path of sources) {
      this.lockfiles.set(path, resolve);
      if (resolve) this.output.collector(ResolvePins).resolvesByPath.set(path, resolve);
    }
  }

  addRequirement(label: string, fields: Fields): void {
    getOrCreate(this.requirements, textOf(fields.resolve) ?? '', () => []).push(label);
  }

  finish(): void {
    for (const path of [...this.lockfiles.keys()].sort()) {
      const resolve = this.lockfiles.get(path);
      const labels = [...this.requirements].flatMap(([name, members]) =>
        name === '' || name === (resolve ?? name) ? members : [],
      );
      this.output.graph('pants').impactRule({
        paths: [escapeGlob(path)],
        affects: { type: 'targets', labels: labels.sort() },
        reason: "It pins the requirement's resolve.",
      });
    }
  }
}
