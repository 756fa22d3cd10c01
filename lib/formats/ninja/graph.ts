/** `ninja -t graph`. Labels are not escaped, so it is read by line and not as DOT. Arrows run from input to output. */
import { getOrCreate } from '@/lib/collections/collections';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { BuildFiles } from './build-files';

const NODE = /^"(\w+)" \[label="(.*)"(, shape=ellipse)?\]$/;
const ARROW = /^"(\w+)" -> "(\w+)"(?: \[(?:label=" (.*)"|(arrowhead=none)( style=dotted)?)\])?$/;

/** A build statement, with files by their ids. */
interface Statement {
  rule: string;
  inputs: { id: string; isOrderOnly: boolean }[];
  outputs: string[];
}

export const ninjaGraph: Format = {
  id: 'ninja-graph',
  title: 'File graph',
  command: 'ninja -t graph > graph.dot',
  gives: ['graph', 'files'],
  versionsTried: '1.11',
  detect: ({ head }) => /^digraph ninja \{\nrankdir=/m.test(head),

  async parse(input, output) {
    const paths = new Map<string, string>();
    const statements = new Map<string, Statement>();
    const statementAt = (id: string): Statement =>
      getOrCreate(statements, id, () => ({ rule: '', inputs: [], outputs: [] }));
    let isClosed = false;
    for await (const batch of input.lines()) {
      for (const { text } of batch) {
        const [, id, label = '', isEllipse] = NODE.exec(text) ?? [];
        const [, from, to = '', rule, isInput, isDotted] = ARROW.exec(text) ?? [];
        if (id && isEllipse) statementAt(id).rule = label;
        else if (id) paths.set(id, label);
        else if (!from) isClosed = text === '}' || (isClosed && !text.startsWith('digraph '));
        else if (isInput) statementAt(to).inputs.push({ id: from, isOrderOnly: isDotted !== undefined });
        else if (rule === undefined) statementAt(from).outputs.push(to);
        else statements.set(to, { rule, inputs: [{ id: from, isOrderOnly: false }], outputs: [to] });
      }
    }
    if (!isClosed) throw ParseError.truncated('before the "}" that closes the graph');
    const buildFiles = output.collector(BuildFiles);
    buildFiles.hasGraph = true;
    for (const statement of statements.values()) addStatement(buildFiles, statement, paths);
  },
};

function addStatement(buildFiles: BuildFiles, { rule, inputs, outputs }: Statement, paths: Map<string, string>): void {
  // An output that nothing uses has no label line.
  const labels = outputs.flatMap((id) => paths.get(id) || []);
  // CMake makes a rule for each target and configuration: `C_COMPILER__geom_Debug`.
  const kind = rule.split('__')[0] || undefined;
  buildFiles.learnBuildFolder(labels);
  for (const label of labels) {
    buildFiles.files.declare(label, { kind, isPhony: rule === 'phony', attributes: { rule } });
    for (const { id, isOrderOnly } of inputs) {
      const path = paths.get(id);
      if (path) buildFiles.files.addInput(label, path, isOrderOnly);
    }
  }
}
