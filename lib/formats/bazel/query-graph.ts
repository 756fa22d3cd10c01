import { getOrCreate, padTo } from '@/lib/collections/collections';
import { NumberList } from '@/lib/collections/number-list';
import { StringTable } from '@/lib/collections/string-table';
import { countOf } from '@/lib/text/wording';
import type { Collector, GraphSink, Output } from '../format';
import { guessRole, looksLikeFile } from './guess-role';
import { WITH_BUILD_FILES } from './impact-rules';
import { folderOfLabel, normaliseLabel, pathOfFileLabel, splitLabel } from './labels';
import { QueryImpact } from './query-impact';
import { evidenceOf, IMPLICIT, isBetterEvidence, RUNTIME_ATTRIBUTES, targetOfRule, type QueryRule } from './query-rule';
import { ruleTarget } from './rule-target';
import { expandVisibility, type PackageGroup } from './visibility';

/** Package and environment groups are neither targets nor files. */
export type Role = 'rule' | 'source' | 'generated' | 'group';

export const QUERY = "bazel query 'deps(//...)' --noimplicit_deps --order_output=no";
export const BEST_QUERY = `bazel query '${WITH_BUILD_FILES}' --noimplicit_deps --order_output=no --output=streamed_proto > query.pb`;

/** These attributes always hold rules, whatever the names look like. */
const RULE_ATTRIBUTES = new Set(['deps', 'runtime_deps', 'implementation_deps', 'exports', 'embed', 'tests']);
/** For the edges of a DOT graph. */
const NO_ATTRIBUTE = '';

/** Turns rule inputs into edges and sources. This is done at the end, because an export is unordered. */
export class QueryGraph implements Collector {
  private readonly graph: GraphSink;
  private readonly attributeNames = new StringTable();
  /** Indexed by label id. Undefined for one that is used but not declared; null for one of another export. */
  private readonly roles: (Role | undefined | null)[] = [];
  /** By label id: each input of each rule, and the attribute that holds it. */
  private readonly inputs = { rules: new NumberList(), labels: new NumberList(), attributes: new NumberList() };
  private readonly generatingRules = new Map<number, number>();
  /** The nodes of a DOT graph, with what each points at. */
  private readonly drawn = new Map<number, number[]>();
  private readonly described = new Set<number>();
  private readonly packageGroups = new Map<string, PackageGroup>();
  /** Rules by their visibility, which most of them share with many others. */
  private readonly rulesByVisibility = new Map<string, number[]>();
  private readonly impact = new QueryImpact();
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
    this.described.add(number);
    this.impact.addRule(this.labelOf(number), rule);
    const inputs = rule.inputs.map((input) => this.numberOf(input));
    const evidence = this.evidenceOfInputs(rule);
    let via = '';
    let attribute = 0;
    for (const input of inputs) {
      const next = evidence.get(input) ?? IMPLICIT;
      if (next !== via) attribute = this.attributeNames.add((via = next));
      if (via !== 'visibility') this.addInput(number, input, attribute);
    }
    for (const output of rule.outputs) this.addGeneratedFile(output, rule.label);
  }

  /** A rule of which only the kind is given. */
  addKind(label: string, kind: string): void {
    this.graph.target(ruleTarget(this.labelOf(this.declare(label, 'rule')), kind));
    this.hasBareKinds = true;
  }

  /** Only a BUILD file says whether its package has errors. One that `buildfiles()` merely names does not list its loads. */
  addSourceFile(label: string, loaded: readonly string[], hasErrors: boolean | undefined): void {
    const number = this.declare(label, 'source');
    if (hasErrors !== undefined || loaded.length > 0)
      this.impact.addBuildFile(this.labelOf(number), loaded, hasErrors === true);
  }

  addGeneratedFile(label: string, generatingRule: string): void {
    this.generatingRules.set(this.declare(label, 'generated'), this.numberOf(generatingRule));
  }

  /** A node of a DOT graph, which does not say whether it is a rule or a file. */
  addDrawn(label: string, dependencies: string[]): void {
    const number = this.numberOf(label);
    this.described.add(number);
    const known = getOrCreate(this.drawn, number, () => []);
    for (const dependency of dependencies) {
      known.push(this.numberOf(dependency));
      this.addInput(number, known.at(-1)!, this.attributeNames.add(NO_ATTRIBUTE));
    }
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
    const kinds = this.attributeNames.values.map((via) => ({
      type: RUNTIME_ATTRIBUTES.has(via) ? 'runtime' : 'build',
      via: via === NO_ATTRIBUTE ? undefined : via,
    }));
    this.forEachInput((rule, input, attribute) => {
      if (this.roles[rule] !== 'rule') return;
      const role = this.roles[input];
      if (role === 'source' || role === 'generated')
        this.graph.file({ label: this.labelOf(rule), role: 'source', path: pathOf(input) });
      if (role === 'source') this.impact.addSource(this.labelOf(rule), this.labelOf(input));
      const dependency = role === 'rule' ? input : this.generatingRules.get(input);
      if (dependency !== undefined && (dependency !== rule || role === 'rule'))
        this.graph.link(rule, dependency, kinds[attribute]!);
    });
    for (const rule of this.impact.rules((label) => this.ruleBehind(label))) this.graph.impactRule(rule);
    if (this.hasBareKinds && this.described.size === 0) {
      this.output.warn(`A list of kinds and labels holds no dependencies. For those, run: ${BEST_QUERY}`);
    }
  }

  /** The rule itself, or the one that generates the file. */
  private ruleBehind(label: string): string | undefined {
    const number = this.graph.labels.find(label) ?? -1;
    const rule = this.roles[number] === 'rule' ? number : this.generatingRules.get(number);
    return rule === undefined ? undefined : this.labelOf(rule);
  }

  /** Keyed by the id of each label in the rule's attributes. */
  private evidenceOfInputs({ held }: QueryRule): Map<number | undefined, string> {
    const evidence = new Map<number | undefined, string>();
    for (const [attribute, labels] of held) {
      const via = evidenceOf(attribute);
      for (const label of labels) {
        const number = this.graph.labels.find(normaliseLabel(label));
        const known = evidence.get(number);
        if (known === undefined || isBetterEvidence(via, known)) evidence.set(number, via);
      }
    }
    return evidence;
  }

  private addInput(rule: number, label: number, attribute: number): void {
    this.inputs.rules.push(rule);
    this.inputs.labels.push(label);
    this.inputs.attributes.push(attribute);
  }

  private forEachInput(visit: (rule: number, label: number, attribute: number) => void): void {
    const { rules, labels, attributes } = this.inputs;
    for (let at = 0; at < rules.length; at++) visit(rules.get(at), labels.get(at), attributes.get(at));
  }

  private settleDrawn(): void {
    let guessCount = 0;
    for (const [node, dependencies] of this.drawn) {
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
      `A DOT graph has no rule kinds, so ${countOf(guessCount, 'label')} had to be classified as rules or ` +
        'files by name. ' +
        `For a complete graph, run: ${BEST_QUERY}`,
    );
  }

  /** `bazel query //...` prints no files, and a filter leaves out rules too, so an input may be either. */
  private settleUndeclared(): void {
    if (!this.roles.includes(undefined)) return;
    const sureRules = new Set(this.generatingRules.values());
    const packages = new Set([...this.described].map((rule) => folderOfLabel(splitLabel(this.labelOf(rule)))));
    this.forEachInput((_, input, attribute) => {
      if (!this.roles[input] && RULE_ATTRIBUTES.has(this.attributeNames.values[attribute]!)) sureRules.add(input);
    });
    const rules: string[] = [];
    for (const [number, role] of this.roles.entries()) {
      if (role !== undefined) continue;
      const label = this.labelOf(number);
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
    const number = this.graph.labels.add(normaliseLabel(label));
    padTo(this.roles, number, null);
    if (this.roles[number] === null) this.roles[number] = undefined;
    return number;
  }

  private labelOf(number: number): string {
    return this.graph.labels.values[number]!;
  }
}
