import { getOrCreate, groupBy, sortedUnique } from '@/lib/collections/collections';
import { joinPath } from '@/lib/text/paths';
import type { Output } from '../format';
import { ParseError } from '../parse-error';
import { expandInputs } from './action-inputs';
import type { Action, ActionContainer } from './action-schema';
import { normaliseLabel } from './labels';
import { ruleTarget } from './rule-target';

type Table<Rows extends readonly unknown[]> = Map<number | undefined, Rows[number]>;

/** No file system allows a longer path, so a longer chain of fragments is a loop. */
const MAX_PATH_FRAGMENTS = 2048;

/** Joins the tables of one aquery export, which come in any order. Their ids mean nothing in another file. */
export class ActionGraph {
  private readonly actions: Action[] = [];
  private readonly artifacts: Table<ActionContainer['artifacts']> = new Map();
  private readonly targets: Table<ActionContainer['targets']> = new Map();
  private readonly sets: Table<ActionContainer['depSetOfFiles']> = new Map();
  private readonly ruleClasses: Table<ActionContainer['ruleClasses']> = new Map();
  private readonly fragments: Table<ActionContainer['pathFragments']> = new Map();
  private readonly paths = new Map<number, string>();

  take(part: Partial<ActionContainer>): void {
    for (const action of part.actions ?? []) this.actions.push(action);
    for (const row of part.artifacts ?? []) this.artifacts.set(row.id, row);
    for (const row of part.targets ?? []) this.targets.set(row.id, row);
    for (const row of part.depSetOfFiles ?? []) this.sets.set(row.id, row);
    for (const row of part.ruleClasses ?? []) this.ruleClasses.set(row.id, row);
    for (const row of part.pathFragments ?? []) this.fragments.set(row.id, row);
  }

  emit(name: string, output: Output): void {
    const graph = output.graph('bazel', 'actions');
    for (const { id, ruleClassId } of this.targets.values()) {
      graph.target(ruleTarget(this.labelOf(id), this.ruleClasses.get(ruleClassId)?.name));
    }
    const owners = [...groupBy(this.actions, ({ targetId }) => this.labelOf(targetId))];
    const producers = new Map<number, string>();
    for (const [label, actions] of owners) {
      graph.target({ label, attributes: { actions: sortedUnique(actions.flatMap(({ mnemonic }) => mnemonic ?? [])) } });
      for (const artifact of actions.flatMap(({ outputIds }) => outputIds)) {
        graph.file({ label, role: 'output', path: this.pathOf(artifact) });
        // Several targets may share an action. The smallest label wins, so that the export's order does not matter.
        if (label < (producers.get(artifact) ?? '\uffff')) producers.set(artifact, label);
      }
    }

    const questions = owners.map(([label, actions]) => ({
      setIds: actions.flatMap(({ inputDepSetIds }) => inputDepSetIds),
      wantsExternal: label.startsWith('@'),
    }));
    const isExternalSource = (artifact: number): boolean => /^(?:external|\.\.)\//.test(this.pathOf(artifact));
    const { answers, isComplete } = expandInputs(this.sets, questions, isExternalSource);
    for (const [at, artifacts] of answers.entries()) {
      const [label, actions] = owners[at]!;
      const ownOutputs = new Set(actions.flatMap(({ outputIds }) => outputIds));
      const dependencies = new Set<string>();
      for (const artifact of artifacts) {
        const producer = producers.get(artifact);
        const path = this.pathOf(artifact);
        if (producer && !ownOutputs.has(artifact)) dependencies.add(producer);
        else if (!producer && !path.startsWith('bazel-out/')) graph.file({ label, role: 'source', path });
      }
      for (const to of dependencies) graph.edge({ from: label, to, type: 'build', via: 'action input' });
    }

    if (producers.size === 0) output.warn(`${name} names no files. Export it without --noinclude_artifacts.`);
    if (isComplete) return;
    output.warn(
      `The actions in ${name} share too many inputs to list them all for every target, so some sources and ` +
        'dependencies are missing. Import a query of the same targets beside it.',
    );
  }

  private labelOf(targetId: number | undefined): string {
    return normaliseLabel(this.targets.get(targetId)?.label || missing('target'));
  }

  private pathOf(artifactId: number): string {
    return getOrCreate(this.paths, artifactId, () => {
      let path = '';
      let id: number | undefined = this.artifacts.get(artifactId)?.pathFragmentId || missing('file');
      for (let count = 0; id; count++) {
        if (count > MAX_PATH_FRAGMENTS) throw ParseError.malformed('a path is its own parent');
        const fragment: ActionContainer['pathFragments'][number] = this.fragments.get(id) ?? missing('path');
        path = joinPath(fragment.label ?? '', path);
        id = fragment.parentId;
      }
      return path || missing('path');
    });
  }
}

/** The binary form has no end mark, so this is the only sign of a file truncated between two records. */
function missing(what: string): never {
  throw ParseError.truncated(`without describing a ${what} that an action refers to`);
}
