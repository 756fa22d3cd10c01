/** The graph of Make, Ninja and SCons: a name that something builds is a target, and any other is a source file. */
import { getOrCreate } from '@/lib/collections/collections';
import { StringTable } from '@/lib/collections/string-table';
import type { TargetRecord } from '@/lib/model/graph-records';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { folderOf } from '@/lib/text/paths';
import type { GraphSink } from '../format';
import { isAbsolute } from './build-paths';
import { isCSource } from './c-includes';
import { C_HEADERS } from './languages';

export interface BuiltName extends Pick<TargetRecord, 'kind' | 'definedIn' | 'attributes'> {
  /** Only a name, with no file behind it. */
  isPhony?: boolean;
}

/** Holds names until the end, since a name may be used long before the rule that builds it. */
export class FileGraph {
  private readonly names = new StringTable();
  private readonly built = new Map<string, BuiltName>();
  /** For each target, its inputs by number, and whether each is needed only for order. */
  private readonly inputs = new Map<string, Map<number, boolean>>();

  /** The first value of each field wins. */
  declare(name: string, fields: BuiltName = {}): void {
    const known = getOrCreate(this.built, name, () => ({}));
    known.kind ??= fields.kind;
    known.definedIn ??= fields.definedIn;
    known.attributes ??= fields.attributes;
    known.isPhony ||= fields.isPhony;
  }

  isBuilt(name: string): boolean {
    return this.built.has(name);
  }

  addInput(target: string, input: string, isOrderOnly = false): void {
    const inputs = getOrCreate(this.inputs, target, () => new Map());
    const number = this.names.add(input);
    inputs.set(number, isOrderOnly && inputs.get(number) !== false);
  }

  inputsOf(target: string): string[] {
    return [...(this.inputs.get(target)?.keys() ?? [])].map((number) => this.names.values[number]!);
  }

  /** Any header may affect any compiled C file, unless the compiler has reported the headers that it read. */
  unknownHeadersRule(knowsHeaders: (target: string) => boolean, reason: string): ImpactRule[] {
    const labels = [...this.built].flatMap(([label, { isPhony }]) =>
      !isPhony && this.inputsOf(label).some(isCSource) && !knowsHeaders(label) ? label : [],
    );
    if (labels.length === 0) return [];
    return [{ paths: ['**'], names: C_HEADERS, affects: { type: 'targets', labels: labels.sort() }, reason }];
  }

  /** A phony name with no inputs may be a file, as CMake declares those that may be missing. */
  phonyFileRules(): ImpactRule[] {
    return [...this.built.keys()]
      .filter((label) => this.built.get(label)!.isPhony && !this.inputs.has(label))
      .sort()
      .map((label) => ({
        paths: [escapeGlob(label.replace(/^(?:\.\.\/)+/, ''))],
        affects: { type: 'targets', labels: [label] },
        reason: 'The target stands for this file.',
      }));
  }

  /** `resolve` returns the name by which an input is built, where it has two. */
  emit(graph: GraphSink, resolve = (input: string): string => input): void {
    for (const [label, { kind, definedIn, attributes, isPhony }] of this.built) {
      graph.target({
        label,
        kind: kind ?? (isPhony ? 'phony' : 'file'),
        folder: isInside(label) ? folderOf(label) : undefined,
        definedIn: definedIn !== undefined && isInside(definedIn) ? definedIn : undefined,
        attributes,
      });
      if (!isPhony) graph.file({ label, role: 'output', path: label });
      for (const [number, isOrderOnly] of this.inputs.get(label) ?? []) {
        const input = resolve(this.names.values[number]!);
        if (this.built.has(input)) graph.edge({ from: label, to: input, type: isOrderOnly ? 'order' : 'build' });
        else graph.file({ label, role: 'source', path: input });
      }
    }
  }
}

function isInside(path: string): boolean {
  return !isAbsolute(path) && !path.startsWith('../');
}
