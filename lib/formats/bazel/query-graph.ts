import { Dictionary } from '@/lib/model/collections';
import { baseNameOf, joinPath } from '@/lib/model/paths';
import { countOf } from '@/lib/model/wording';
import type { Collector, GraphSink, Output } from '../format';
import { folderOfLabel, normaliseLabel, pathOfFileLabel, splitLabel } from './labels';
import { libraryOfRule } from './libraries';

/** A rule as every encoding of `bazel query` describes it. */
export interface QueryRule {
  label: string;
  kind: string;
  /** Absolute, with line and column. */
  location: string | undefined;
  attributes: Map<string, unknown>;
  /** The attribute that holds each label. */
  attributeOfInput: Map<string, string>;
  inputs: string[];
  outputs: string[];
}

/** The label and tags have fields of their own, and a macro's position moves with every edit above it. */
const OMITTED_ATTRIBUTES = new Set(['name', 'tags', 'generator_location']);
const RUNTIME_ATTRIBUTES = new Set(['data', 'runtime_deps']);
const IMPLICIT = 'implicit';
const LOOKS_LIKE_FILE = /\.[a-z][a-z0-9+]{0,7}$/i;

/** Turns rule inputs into edges and sources, which waits for the end because an export has no order. */
export class QueryGraph implements Collector {
  private readonly graph: GraphSink;
  private readonly labels = new Dictionary();
  private readonly attributeNames = new Dictionary();
  /** For each rule, pairs of an input's label and its attribute, by number. */
  private readonly inputsOfRule = new Map<number, number[]>();
  private readonly generatingRules = new Map<number, number>();
  private readonly sourceFiles = new Set<number>();
  private readonly ignored = new Set<number>();

  constructor(private readonly output: Output) {
    this.graph = output.graph('bazel');
  }

  addRule(rule: QueryRule): void {
    const number = this.numberOf(rule.label);
    const label = this.labels.values[number]!;
    const parts = splitLabel(label);
    const folder = folderOfLabel(parts);
    const tags = rule.attributes.get('tags');
    const buildFile = /^BUILD[\w.]*/.exec(baseNameOf(rule.location?.replaceAll('\\', '/') ?? ''))?.[0] ?? 'BUILD';
    this.graph.target({
      label,
      kind: rule.kind,
      folder,
      external: parts.repository !== '',
      definedIn: parts.repository ? undefined : joinPath(folder, buildFile),
      test: rule.kind.endsWith('_test'),
      tags: Array.isArray(tags) ? tags.map(String) : [],
      attributes: Object.fromEntries([...rule.attributes].filter(([name]) => !OMITTED_ATTRIBUTES.has(name))),
      ...libraryOfRule(parts, rule.kind),
    });

    const inputs = this.inputsOfRule.get(number) ?? [];
    this.inputsOfRule.set(number, inputs);
    for (const input of rule.inputs) {
      const attribute = rule.attributeOfInput.get(input) ?? IMPLICIT;
      inputs.push(this.numberOf(input), this.attributeNames.add(/^[$:]/.test(attribute) ? IMPLICIT : attribute));
    }
    for (const output of rule.outputs) this.addGeneratedFile(output, label);
  }

  addGeneratedFile(label: string, generatingRule: string): void {
    this.generatingRules.set(this.numberOf(label), this.numberOf(generatingRule));
  }

  addSourceFile(label: string): void {
    this.sourceFiles.add(this.numberOf(label));
  }

  /** Package and environment groups are neither targets nor files. */
  ignore(label: string): void {
    this.ignored.add(this.numberOf(label));
  }

  finish(): void {
    const labels = this.labels.values;
    for (const [file, rule] of this.generatingRules) {
      this.graph.file({ label: labels[rule]!, role: 'output', path: pathOfFileLabel(labels[file]!) });
    }
    const packages = new Set([...this.inputsOfRule.keys()].map((rule) => folderOfLabel(splitLabel(labels[rule]!))));
    const undeclared = new Set<number>();
    for (const [rule, inputs] of this.inputsOfRule) {
      for (let at = 0; at < inputs.length; at += 2) {
        const input = inputs[at]!;
        if (this.ignored.has(input)) continue;
        const dependency = this.inputsOfRule.has(input) ? input : this.generatingRules.get(input);
        if (dependency !== input && (dependency !== undefined || this.isSourceFile(input, packages))) {
          this.graph.file({ label: labels[rule]!, role: 'source', path: pathOfFileLabel(labels[input]!) });
          if (dependency === undefined || dependency === rule) continue;
        }
        if (dependency === undefined) undeclared.add(input);
        const via = this.attributeNames.values[inputs[at + 1]!]!;
        const type = RUNTIME_ATTRIBUTES.has(via) ? 'runtime' : 'build';
        this.graph.edge({ from: labels[rule]!, to: labels[dependency ?? input]!, type, via });
      }
    }
    this.reportUndeclared([...undeclared].map((input) => labels[input]!));
  }

  /** `bazel query //...` prints no files, so there an input that nothing declares has to be judged by its label. */
  private isSourceFile(input: number, exportedPackages: Set<string>): boolean {
    if (this.sourceFiles.has(input)) return true;
    const parts = splitLabel(this.labels.values[input]!);
    const filesWereLeftOut = this.sourceFiles.size === 0;
    return (filesWereLeftOut && exportedPackages.has(folderOfLabel(parts))) || LOOKS_LIKE_FILE.test(parts.name);
  }

  private reportUndeclared(labels: string[]): void {
    if (labels.length === 0) return;
    for (const label of labels) {
      const parts = splitLabel(label);
      const external = parts.repository !== '';
      this.graph.target({ label, folder: folderOfLabel(parts), external, ...libraryOfRule(parts, '') });
    }
    this.output.warn(
      `The Bazel export uses ${countOf(labels.length, 'label')} that it does not describe, such as ${labels[0]}, ` +
        `so their own dependencies are missing. Query 'deps(//...)' to include them.`,
    );
  }

  private numberOf(label: string): number {
    return this.labels.add(normaliseLabel(label));
  }
}
