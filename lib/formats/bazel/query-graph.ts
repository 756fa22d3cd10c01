import { getOrCreate } from '@/lib/model/collections';
import { Dictionary } from '@/lib/model/dictionary';
import { countOf } from '@/lib/model/wording';
import type { Collector, GraphSink, Output } from '../format';
import { guessRole, looksLikeFile } from './guess-role';
import { folderOfLabel, normaliseLabel, pathOfFileLabel, splitLabel } from './labels';
import { IMPLICIT, RUNTIME_ATTRIBUTES, targetOfRule, type QueryRule } from './query-rule';
import { ruleTarget } from './rule-target';
import { expandVisibility, type PackageGroup } from './visibility';

/** Package and environment groups are neither targets nor files. */
export type Role = 'rule' | 'source' | 'generated' | 'group';

export const QUERY = "bazel query 'deps(//...)' --noimplicit_deps --order_output=no";
export const BEST_QUERY = `${QUERY} --output=streamed_proto > query.pb`;

/** What these hold is a rule, whatever its name looks like. */
const RULE_ATTRIBUTES = new Set(['deps', 'runtime_deps', 'implementation_deps', 'exports', 'embed', 'tests']);
const NO_ATTRIBUTE = -1;

/** Turns rule inputs into edges and sources, which waits for the end because an export has no order. */
export class QueryGraph implements Collector {
  private readonly graph: GraphSink;
  private readonly labels = new Dictionary();
  private readonly attributeNames = new Dictionary();
  private readonly roles: (Role | undefined)[] = [];
  /** Pairs of an input's label and its attribute, by number. */
  private readonly inputs = new Map<number, number[]>();
  private readonly generatingRules = new Map<number, number>();
  private readonly drawn = new Set<number>();
  private readonly packageGroups = new Map<string, PackageGroup>();
  /** Rules by their visibility, which most of them share with many others. */
  private readonly rulesByVisibility = new Map<string, number[]>();
  private hasSourceFiles = false;
  private hasBareKinds = false;

  constructor(private readonly output: Output) {
    this.graph = output.graph('bazel');
  }

  addRule(rule: QueryRule): void {
    const number = this.declare(rule.label, 'rule');
    this.graph.target(targetOfRule(this.labelOf(number), rule));
    const { visibility = rule.attributes.get('visibility') } = rule;
    if (Array.isArray(visibility)) getOrCreate(this.rulesByVisibility, visibility.join('\n'), () => []).push(number);
    const inputs = getOrCreate(this.inputs, number, () => []);
    for (const input of rule.inputs) {
      const attribute = rule.attributeOfInput.get(input) ?? IMPLICIT;
      if (attribute !== 'visibility') inputs.push(this.numberOf(input), this.attributeNames.add(attribute));
    }
    for (const output of rule.outputs) this.addGeneratedFile(output, rule.label);
  }

  /** A rule of which only the kind is given. */
  addKind(label: string, kind: string): void {
    this.graph.target(ruleTarget(this.labelOf(this.declare(label, 'rule')), kind));
    this.hasBareKinds = true;
  }

  addGeneratedFile(label: string, generatingRule: string): void {
    this.generatingRules.set(this.declare(label, 'generated'), this.numberOf(generatingRule));
  }

  /** A node of a drawing, which does not say whether it is a rule or a file. */
  addDrawn(label: string, dependencies: string[]): void {
    const number = this.numberOf(label);
    this.drawn.add(number);
    const inputs = getOrCreate(this.inputs, number, () => []);
    for (const dependency of dependencies) inputs.push(this.numberOf(dependency), NO_ATTRIBUTE);
  }

  addPackageGroup(label: string, group: PackageGroup): void {
    this.packageGroups.set(this.labelOf(this.declare(label, 'group')), group);
  }

  declare(label: string, role: Role): number {
    const number = this.numberOf(label);
    this.roles[number] = role;
    this.hasSourceFiles ||= role === 'source';
    return number;
  }

  finish(): void {
    this.settleDrawn();
    this.settleUndeclared();
    for (const [visibility, rules] of this.rulesByVisibility) {
      const attributes = { visible_to: expandVisibility(visibility.split('\n').filter(Boolean), this.packageGroups) };
      for (const rule of rules) this.graph.target({ label: this.labelOf(rule), attributes });
    }
    const paths: (string | undefined)[] = this.roles.map(() => undefined);
    const pathOf = (file: number): string => (paths[file] ??= pathOfFileLabel(this.labelOf(file)));
    for (const [file, rule] of this.generatingRules) {
      this.graph.file({ label: this.labelOf(rule), role: 'output', path: pathOf(file) });
    }
    const inSink = new Int32Array(this.roles.length).fill(-1);
    const numberInSink = (rule: number): number =>
      inSink[rule] === -1 ? (inSink[rule] = this.graph.numberOf(this.labelOf(rule))) : inSink[rule]!;
    for (const [rule, inputs] of this.inputs) {
      if (this.roles[rule] !== 'rule') continue;
      const label = this.labelOf(rule);
      for (let at = 0; at < inputs.length; at += 2) {
        const input = inputs[at]!;
        const role = this.roles[input];
        if (role === 'source' || role === 'generated') this.graph.file({ label, role: 'source', path: pathOf(input) });
        const dependency = role === 'rule' ? input : this.generatingRules.get(input);
        if (dependency === undefined || (dependency === rule && role !== 'rule')) continue;
        const via = this.attributeNames.values[inputs[at + 1]!];
        const type = via && RUNTIME_ATTRIBUTES.has(via) ? 'runtime' : 'build';
        this.graph.link(numberInSink(rule), numberInSink(dependency), { type, via });
      }
    }
    if (this.hasBareKinds && this.inputs.size === 0) {
      this.output.warn(`A list of kinds and labels holds no dependencies. For those, run: ${BEST_QUERY}`);
    }
  }

  private settleDrawn(): void {
    let guessCount = 0;
    for (const node of this.drawn) {
      const dependencies = this.inputs.get(node)!.filter((_, at) => at % 2 === 0);
      if (!this.roles[node]) {
        guessCount++;
        const labels = dependencies.map((dependency) => this.labelOf(dependency));
        this.roles[node] = guessRole(this.labelOf(node), labels);
        if (this.roles[node] === 'rule') this.graph.target(ruleTarget(this.labelOf(node)));
      }
      // A file also points at the package groups that may see it.
      const rule = dependencies.find((dependency) => this.roles[dependency] !== 'group');
      if (this.roles[node] === 'generated' && rule !== undefined) this.generatingRules.set(node, rule);
    }
    if (guessCount === 0) return;
    this.output.warn(
      `A drawing gives no kinds, so ${countOf(guessCount, 'label')} had to be told apart as rules or files by name. ` +
        `For a complete graph, run: ${BEST_QUERY}`,
    );
  }

  /** `bazel query //...` prints no files, and a filter leaves out rules too, so an input may be either. */
  private settleUndeclared(): void {
    const sureRules = new Set(this.generatingRules.values());
    const packages = new Set<string>();
    for (const [rule, inputs] of this.inputs) {
      packages.add(folderOfLabel(splitLabel(this.labelOf(rule))));
      for (let at = 0; at < inputs.length; at += 2) {
        if (this.roles[inputs[at]!]) continue;
        if (RULE_ATTRIBUTES.has(this.attributeNames.values[inputs[at + 1]!] ?? '')) sureRules.add(inputs[at]!);
      }
    }
    const rules: string[] = [];
    for (const [number, label] of this.labels.values.entries()) {
      if (this.roles[number]) continue;
      const isLeftOutFile = !this.hasSourceFiles && packages.has(folderOfLabel(splitLabel(label)));
      const isFile = !sureRules.has(number) && (isLeftOutFile || looksLikeFile(label));
      this.roles[number] = isFile ? 'source' : 'rule';
      if (!isFile) rules.push(label);
    }
    for (const label of rules) this.graph.target(ruleTarget(label));
    if (rules.length === 0) return;
    this.output.warn(
      `The Bazel export uses ${countOf(rules.length, 'label')} that it does not describe, such as ${rules[0]}, ` +
        `so their own dependencies are missing. Query 'deps(//...)' to include them.`,
    );
  }

  private numberOf(label: string): number {
    const number = this.labels.add(normaliseLabel(label));
    // An array with gaps would turn into a slow hash table.
    if (number === this.roles.length) this.roles.push(undefined);
    return number;
  }

  private labelOf(number: number): string {
    return this.labels.values[number]!;
  }
}
