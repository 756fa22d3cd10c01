import { getOrCreate, groupBy } from '@/lib/collections/collections';
import { looseName } from '@/lib/libraries/ecosystems';
import { baseNameOf, joinPath } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import type { Collector, GraphSink, Output } from '../format';
import { pinTarget, type Lock, type Pin } from '../python/lock';
import { parseRequirement, pinsInRange } from '../python/requirements';
import { packageLabel } from '../reading/origins';
import { repositoryFolderOf } from '../reading/repository-folder';

export interface RequirementTarget {
  label: string;
  requirements: string[];
  /** Undefined for the default one, which the export does not name. */
  resolve: string | undefined;
  /** The version range, used as the version if no lockfile pins the requirement. */
  range: string | undefined;
  dependencies: string[];
}

interface ResolveLock extends Lock {
  resolve: string | undefined;
}

const USUAL_DEFAULT = 'python-default';
const LOCKFILE_TARGET = /:_(.+)_lockfile$/;

/** Joins each requirement target to the pins of its own resolve. */
export class ResolvePins implements Collector {
  readonly locks: ResolveLock[] = [];
  readonly requirements: RequirementTarget[] = [];
  /** By the name of a lockfile in the upload, from its metadata. */
  readonly resolvesByFile = new Map<string, string>();
  /** By the path of a lockfile in the repository, from its target. */
  readonly resolvesByPath = new Map<string, string>();

  constructor(private readonly output: Output) {}

  finish(): void {
    const { output, requirements } = this;
    // Lockfiles that are imported alone must not replace the graph of their commit.
    const graph = output.graph('pants', requirements.length > 0 ? undefined : 'locks');
    const locks = this.locks.map((lock) => this.addLock(graph, lock));
    if (requirements.length === 0 && locks.length > 0)
      output.warn('To see which targets use the pins of a Pants lockfile, import it together with "pants peek ::".');
    const unpinned = new Map<string, string[]>();
    const defaultResolve = this.findDefault();
    for (const [resolve, targets] of groupBy(requirements, (target) => target.resolve ?? defaultResolve)) {
      const own = locks.filter((lock) => looseName(lock.resolve ?? '') === looseName(resolve ?? USUAL_DEFAULT));
      // The default resolve may have any name, so with one resolve and one lockfile nothing else can be meant.
      const isOnly = locks.length === 1 && targets.length === requirements.length && (!resolve || !locks[0]!.resolve);
      const lock = own[0] ?? (isOnly ? locks[0] : undefined);
      const byName = groupBy(lock?.pins ?? [], ({ name }) => name);
      if (!lock && locks.length > 0)
        output.warn(
          `No lockfile of the resolve ${resolve ?? USUAL_DEFAULT} was imported, so its requirements have no pins.`,
        );
      for (const target of targets)
        if (!linkTarget(graph, target, byName) && lock) getOrCreate(unpinned, lock.file, () => []).push(target.label);
    }
    for (const [file, labels] of unpinned) {
      output.warn(
        `${file} has no pin for ${countOf(labels.length, 'requirement')}, such as ${labels[0]}. It may be out of date, or a marker may exclude them.`,
      );
    }
  }

  /** A generated requirement has an edge to the lockfile of its resolve. */
  private findDefault(): string | undefined {
    const linked = this.requirements.flatMap(({ resolve, dependencies }) => (resolve ? [] : dependencies));
    return linked.map((label) => LOCKFILE_TARGET.exec(label)?.[1]).find(Boolean);
  }

  private addLock(graph: GraphSink, lock: ResolveLock): ResolveLock {
    const { file, pins } = lock;
    // The upload may have it in a folder above the repository, or with no folder at all.
    const paths = [...this.resolvesByPath.keys()];
    const named = paths.filter((path) => `/${path}`.endsWith(`/${file}`));
    const path =
      paths.filter((one) => `/${file}`.endsWith(`/${one}`)).sort((a, b) => b.length - a.length)[0] ??
      (named.length === 1 ? named[0] : undefined);
    const resolve = this.resolvesByPath.get(path ?? '') ?? this.resolvesByFile.get(file) ?? lock.resolve;
    for (const pin of pins) {
      const target = pinTarget(pin, path ?? joinPath(repositoryFolderOf(file), baseNameOf(file)));
      graph.target({ ...target, tags: resolve ? [`resolve ${resolve}`] : [] });
      for (const { pin: other, type, via } of pin.needs)
        graph.edge({ from: target.label, to: packageLabel(other.name, other.version), type, via });
    }
    return { ...lock, resolve };
  }
}

/** False where a requirement has no pin. */
function linkTarget(
  graph: GraphSink,
  { label, requirements, range }: RequirementTarget,
  byName: Map<string, Pin[]>,
): boolean {
  const found = requirements
    .flatMap((text) => parseRequirement(text) ?? [])
    .map((requirement) => pinsInRange(byName.get(requirement.name) ?? [], requirement.range));
  for (const { name, version } of found.flat())
    graph.edge({ from: label, to: packageLabel(name, version), type: 'runtime', via: 'lockfile' });
  // Where platforms pin it differently, the pins have the versions.
  const versions = new Set(found[0]?.map(({ version }) => version));
  graph.target({ label, version: versions.size > 1 ? undefined : ([...versions][0] ?? range) });
  return found.every(({ length }) => length > 0);
}
