/** `bazel query --output=xml`, with or without `deps()`, `--noimplicit_deps` and `--keep_going`. */
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import type { XmlElement } from '../reading/xml-element';
import { readXmlElements } from '../reading/xml-elements';
import { QUERY, QueryGraph } from './query-graph';
import { isImplicit, type QueryRule } from './query-rule';
import { repairText } from './repair-text';

/** Bazel's deepest value is a dictionary of lists. */
const MAX_VALUE_DEPTH = 8;

export const bazelQueryXml: Format = {
  id: 'bazel-query-xml',
  title: 'Query graph (XML)',
  command: `${QUERY} --output=xml > query.xml`,
  gives: ['graph', 'files'],
  versionsTried: '4.2',
  detect: ({ head }) => /^[ \t]*(?:<\?xml[^>]{0,200}>\s*)?<query version="\d+"/m.test(head),

  async parse(input, output) {
    const graph = output.collector(QueryGraph);
    await readXmlElements(input.text(), 1, (element) => addElement(graph, element), { isMostlyPlain: true });
  },
};

function addElement(graph: QueryGraph, element: XmlElement): void {
  if (element.name === 'rule') graph.addRule(readRule(element));
  else if (element.name === 'source-file') {
    const loaded = element.children.flatMap((child) => (child.name === 'load' ? required(child, 'name') : []));
    const errors = element.attributes.package_contains_errors;
    graph.addSourceFile(required(element, 'name'), loaded, errors === undefined ? undefined : errors === 'true');
  } else if (element.name === 'generated-file') {
    graph.addGeneratedFile(required(element, 'name'), required(element, 'generating-rule'));
  } else if (element.name === 'package-group') {
    graph.addPackageGroup(required(element, 'name'), {
      packages: listIn(element, 'packages'),
      includes: listIn(element, 'includes'),
    });
  } else if (element.name === 'environment-group') graph.declare(required(element, 'name'), 'group');
}

function required(element: XmlElement, attribute: string): string {
  const value = element.attributes[attribute];
  if (!value) throw ParseError.malformed(`<${element.name}> has no "${attribute}"`, element.line);
  return repairText(value);
}

function listIn({ children }: XmlElement, name: string): string[] {
  return (
    children
      .find(({ attributes }) => attributes.name === name)
      ?.children.flatMap(({ attributes }) => attributes.value ?? []) ?? []
  );
}

function readRule(element: XmlElement): QueryRule {
  const [inputs, outputs]: [string[], string[]] = [[], []];
  const rule: QueryRule = {
    label: required(element, 'name'),
    kind: required(element, 'class'),
    location: element.attributes.location,
    attributes: new Map(),
    held: [],
    inputs,
    outputs,
  };
  for (const child of element.children) {
    const { name } = child.attributes;
    if (child.name === 'rule-input') inputs.push(required(child, 'name'));
    else if (child.name === 'rule-output') outputs.push(required(child, 'name'));
    else if (name && !child.name.startsWith('rule-')) {
      const labels: string[] = [];
      rule.hasPrivateAttributes ||= isImplicit(name);
      rule.attributes.set(name, readValue(child, labels));
      if (labels.length > 0) rule.held.push([name, labels]);
    }
  }
  return rule;
}

/** Adds the labels that it meets to `labels`. */
function readValue(element: XmlElement, labels: string[], depth = 0): unknown {
  const { name, attributes, children, line } = element;
  if (depth > MAX_VALUE_DEPTH) throw ParseError.malformed(`<${name}> is nested more deeply than any attribute`, line);
  const value = attributes.value && repairText(attributes.value);
  if (value === undefined || name === 'dict') {
    const values = children.map((child) => readValue(child, labels, depth + 1));
    if (name !== 'dict') return name === 'list' || values.length > 0 ? values : null;
    return Object.fromEntries(values.filter(Array.isArray).map(([key, member]: unknown[]) => [String(key), member]));
  }
  if (name === 'label') labels.push(value);
  if (name === 'boolean') return value === 'true';
  return name === 'int' || name === 'tristate' ? Number(value) : value;
}
