/** `bazel query --output=xml`, with or without `deps()`, `--noimplicit_deps` and `--keep_going`. */
import { Fault } from '../fault';
import type { Format } from '../format';
import { readXmlElements, type XmlElement } from '../reading/xml-elements';
import { repairText } from './repair-text';
import { QueryGraph, type QueryRule } from './query-graph';

export const bazelQueryXml: Format = {
  id: 'bazel-query-xml',
  title: 'Query graph (XML)',
  command: "bazel query 'deps(//...)' --noimplicit_deps --order_output=no --output=xml > query.xml",
  gives: ['graph', 'files'],
  versionsTried: '4.2',
  detect: ({ head }) => /^[ \t]*(?:<\?xml[^>]*>\s*)?<query version="\d+"/m.test(head),

  async parse(input, output) {
    const graph = output.collector(QueryGraph);
    await readXmlElements(input.text(), 1, (element) => {
      if (element.name === 'rule') graph.addRule(readRule(element));
      else if (element.name === 'source-file') graph.addSourceFile(required(element, 'name'));
      else if (element.name === 'generated-file') {
        graph.addGeneratedFile(required(element, 'name'), required(element, 'generating-rule'));
      } else if (element.name.endsWith('-group')) graph.ignore(required(element, 'name'));
    });
  },
};

function required(element: XmlElement, attribute: string): string {
  const value = element.attributes[attribute];
  if (!value) throw Fault.malformed(`<${element.name}> has no "${attribute}"`, element.line);
  return repairText(value);
}

function readRule(element: XmlElement): QueryRule {
  const rule: QueryRule = {
    label: required(element, 'name'),
    kind: required(element, 'class'),
    location: element.attributes.location,
    attributes: new Map(),
    attributeOfInput: new Map(),
    inputs: [],
    outputs: [],
  };
  for (const child of element.children) {
    const { name } = child.attributes;
    if (child.name === 'rule-input') rule.inputs.push(required(child, 'name'));
    else if (child.name === 'rule-output') rule.outputs.push(required(child, 'name'));
    else if (name && !child.name.startsWith('rule-')) {
      const noteLabel = (label: string): void => {
        if (!rule.attributeOfInput.has(label)) rule.attributeOfInput.set(label, name);
      };
      rule.attributes.set(name, readValue(child, noteLabel));
    }
  }
  return rule;
}

function readValue({ name, attributes, children }: XmlElement, noteLabel: (label: string) => void): unknown {
  const values = children.map((child) => readValue(child, noteLabel));
  const value = attributes.value && repairText(attributes.value);
  if (name === 'dict') return Object.fromEntries(values.filter((pair) => Array.isArray(pair)) as [string, unknown][]);
  if (value === undefined) return name === 'list' || values.length > 0 ? values : null;
  if (name === 'label') noteLabel(value);
  if (name === 'boolean') return value === 'true';
  return name === 'int' ? Number(value) : value;
}
