import { getOrCreate } from '@/lib/collections/collections';
import type { OutputRecord, ProblemRecord } from '@/lib/model/build-records';
import type { BuildSink } from '../format';
import { labelCrates, plainLabel, sourceKindOf, withoutCommit, type CrateId } from './crate-ids';
import { describeSource } from './crate-origin';
import type { DirtyReason } from './dirty';

/** What one build did with one crate. */
export interface Unit extends CrateId {
  isBuilt?: boolean;
  isCached?: boolean;
  /** Set once it has failed. */
  rerun?: string;
  /** The source comes from a JSON message, not from a hint in a progress line. */
  isExact?: boolean;
  dirty?: DirtyReason;
  outputs: OutputRecord[];
}

export interface Problem extends ProblemRecord {
  unit?: Unit;
}

/** The steps and problems of a build, held until the import's graph has resolved the labels. */
export class BuildUnits {
  readonly problems: Problem[] = [];
  private readonly byName = new Map<string, Unit[]>();

  all(): Unit[] {
    return [...this.byName.values()].flat();
  }

  unit(id: CrateId, isExact = false): Unit {
    const namesakes = getOrCreate(this.byName, id.name, () => []);
    const isSame = (unit: Unit): boolean =>
      unit.version === id.version &&
      sourceKindOf(unit.source) === sourceKindOf(id.source) &&
      !(isExact && unit.isExact && withoutCommit(unit.source) !== withoutCommit(id.source));
    const unit = namesakes.find(isSame) ?? namesakes[namesakes.push({ ...id, outputs: [] }) - 1]!;
    return isExact ? Object.assign(unit, { source: id.source, isExact }) : unit;
  }

  /** From `name v1.2.3 (place)`, as progress lines and errors name a crate. */
  mentioned(text: string): Unit | undefined {
    const [, name, version, place] = /^([\w-]+) v(\d[\w.+-]*)(?: \(proc-macro\))?(?: \((.*)\))?/.exec(text) ?? [];
    if (name === undefined || version === undefined) return undefined;
    const isRegistry = place === undefined || place.startsWith('registry ');
    return this.unit({
      name,
      version,
      source: isRegistry ? 'registry+' : /^(?!file:)\w+:\/\//.test(place) ? `git+${place}` : undefined,
    });
  }

  /** Where only a name is given: the crate that has failed already, else the last to start, else one with no version. */
  named(name: string): Unit {
    const namesakes = this.byName.get(name) ?? [];
    return (
      namesakes.findLast(({ rerun }) => rerun) ??
      namesakes.at(-1) ??
      this.unit({ name, version: '', source: undefined })
    );
  }

  emit(
    build: BuildSink,
    graphLabelOf: (id: CrateId) => string | undefined,
    unfinished: 'unknown' | 'incomplete',
  ): void {
    const units = this.all();
    const ownLabels = labelCrates(units, ({ source }) => (source ? describeSource(source) : ''));
    const labelOf = (unit: Unit): string => (unit.version ? (graphLabelOf(unit) ?? ownLabels.get(unit)!) : unit.name);
    for (const unit of units) {
      const { rerun, isBuilt, isCached, outputs } = unit;
      const label = labelOf(unit);
      const outcome = rerun ? 'failure' : isBuilt ? 'success' : unfinished;
      build.step({ label, kind: 'crate', outcome, cached: isCached && !rerun, rerun });
      for (const output of outputs) build.output({ ...output, label });
      if (!unit.dirty) continue;
      const { dependency, ...cause } = unit.dirty;
      // Cargo names the library, whose dashes are underscores.
      const rebuilt = [dependency, dependency?.replaceAll('_', '-')]
        .flatMap((name) => this.byName.get(name ?? '') ?? [])
        .find((other) => !other.isCached);
      build.explanation(rebuilt ? { label, kind: 'source', path: labelOf(rebuilt) } : { label, ...cause });
    }
    for (const { unit, ...problem } of this.problems)
      build.problem({ ...problem, label: unit ? labelOf(unit) : problem.label });
  }
}

/** The `-p` argument that selects it. */
export function packageSpec(unit: Unit): string {
  return unit.version ? plainLabel(unit) : unit.name;
}
