/** Hands the Target messages of query and cquery, from any encoding, to the graph. */
import { ParseError } from '../parse-error';
import type { QueryGraph } from './query-graph';
import { isImplicit, type QueryRule } from './query-rule';
import type { Attribute, QueryTarget, Rule } from './query-schema';

export function addTarget(
  graph: QueryGraph,
  target: QueryTarget | undefined,
  isConfigured: boolean,
  line?: number,
): void {
  const required = (value: string | undefined, field: string): string => {
    if (!value) throw ParseError.malformed(`a target has no "${field}"`, line);
    return value;
  };
  const { rule, sourceFile, generatedFile, packageGroup, environmentGroup } = target ?? {};
  if (rule) {
    const read = readRule(required(rule.name, 'name'), required(rule.ruleClass, 'ruleClass'), rule);
    if (isConfigured) read.inputs = takenInputs(read, rule);
    graph.addRule(read);
  } else if (generatedFile) {
    const { name, generatingRule } = generatedFile;
    graph.addGeneratedFile(required(name, 'name'), required(generatingRule, 'generatingRule'));
  } else if (sourceFile)
    graph.addSourceFile(required(sourceFile.name, 'name'), sourceFile.subinclude, sourceFile.packageContainsErrors);
  else if (environmentGroup) graph.declare(required(environmentGroup.name, 'name'), 'group');
  else if (packageGroup)
    graph.addPackageGroup(required(packageGroup.name, 'name'), {
      packages: packageGroup.containedPackage,
      includes: packageGroup.includedPackageGroup,
    });
}

function readRule(label: string, kind: string, { location, attribute, ruleInput, ruleOutput }: Rule): QueryRule {
  const rule: QueryRule = {
    label,
    kind,
    location,
    attributes: new Map(),
    held: [],
    inputs: ruleInput,
    outputs: ruleOutput,
  };
  for (const one of attribute) {
    if (!one.name) continue;
    rule.hasPrivateAttributes ||= isImplicit(one.name);
    if (one.name === 'visibility') rule.visibility = one.stringListValue;
    if (one.explicitlySpecified) rule.attributes.set(one.name, valueOf(one));
    const labels = labelsOf(one);
    if (labels.length > 0) rule.held.push([one.name, labels]);
  }
  return rule;
}

/**
 * cquery resolves the attributes of a rule with a select(), but may still list every branch among its inputs.
 * An export made without attributes has no `$config_dependencies` either, and keeps all its inputs.
 */
function takenInputs({ inputs, held }: QueryRule, { attribute, configuredRuleInput }: Rule): string[] {
  const hasSelect = attribute.some((one) => one.name === '$config_dependencies' && one.stringListValue.length > 0);
  const resolved = new Set(hasSelect ? held.flatMap(([, labels]) => labels) : []);
  const taken = inputs.filter((input) => !hasSelect || resolved.has(input));
  return taken.concat(configuredRuleInput.flatMap(({ label }) => label || []));
}

function labelsOf(attribute: Attribute): readonly string[] {
  const { name, type, stringValue, stringListValue, selectorList } = attribute;
  if (type === 'LABEL_LIST' || name === 'visibility') return stringListValue;
  if (type === 'LABEL') return stringValue ? [stringValue] : [];
  if (type === 'LABEL_DICT_UNARY') return attribute.labelDictUnaryValue.flatMap(({ value }) => value ?? []);
  if (type === 'LABEL_LIST_DICT') return attribute.labelListDictValue.flatMap(({ value }) => value);
  if (type === 'LABEL_KEYED_STRING_DICT') return attribute.labelKeyedStringDictValue.flatMap(({ key }) => key ?? []);
  return selectorList?.type?.startsWith('LABEL') ? allBranches(selectorList) : [];
}

function valueOf(attribute: Attribute): unknown {
  const { type = '', intValue, stringValue, stringListValue, intListValue, selectorList } = attribute;
  if (selectorList) return allBranches(selectorList);
  if (type === 'BOOLEAN') return intValue === undefined ? null : intValue !== 0;
  if (type === 'INTEGER' || type === 'TRISTATE') return intValue ?? null;
  if (type === 'INTEGER_LIST') return intListValue;
  if (type.endsWith('_LIST')) return stringListValue;
  if (!type.includes('DICT')) return stringValue ?? null;
  const entries = [
    ...attribute.stringDictValue,
    ...attribute.stringListDictValue,
    ...attribute.labelDictUnaryValue,
    ...attribute.labelListDictValue,
    ...attribute.labelKeyedStringDictValue,
  ];
  return Object.fromEntries(entries.map(({ key = '', value }) => [key, value]));
}

function allBranches({ elements }: NonNullable<Attribute['selectorList']>): string[] {
  return elements.flatMap(({ entries }) => entries.flatMap((branch) => branch.stringValue ?? branch.stringListValue));
}
