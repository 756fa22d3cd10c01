/** `buck2 targets --json` or `--json-lines`, and `buck2 uquery` or `cquery` with `--json`. */
import { z } from 'zod';
import { countOf } from '@/lib/text/wording';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { CellGraph } from './cell-graph';

const COMMAND = String.raw`buck2 targets //... --streaming --keep-going --json-lines --output-attribute='^buck\.|^name$|^labels$' > targets.jsonl`;
const LABEL = String.raw`"[\w-]+//[^":]*:[^"]+"`;
const OWN_KEY = /"buck\.(?:type|package|deps|inputs|target|file|error)"\s*:/;
const KEYED_BY_LABEL = new RegExp(String.raw`^\{\s*${LABEL}\s*:\s*\{`);
const LIST_OF_LABELS = new RegExp(String.raw`^\[\s*${LABEL}\s*[,\]]`);

const text = z.string().optional();
const texts = z.array(z.string().min(1)).optional();
/** The allow-list: other attributes, `env` among them, are dropped. */
const record = z.object({
  name: text,
  labels: z.unknown().optional(),
  'buck.target': text,
  'buck.package': text,
  'buck.type': text,
  'buck.deps': texts,
  'buck.configuration_deps': texts,
  'buck.inputs': texts,
  'buck.oncall': z.string().nullish(),
  'buck.error': text,
  'buck.file': text,
});

export const buck2Targets: Format = {
  id: 'buck2-targets',
  title: 'Targets or query (JSON)',
  command: COMMAND,
  gives: ['graph', 'files'],
  versionsTried: "recordings from Buck2's own tests",
  detect({ head }) {
    const json = jsonHead(head);
    return KEYED_BY_LABEL.test(json) || LIST_OF_LABELS.test(json) || (/^(?:\[\s*)?\{/.test(json) && OWN_KEY.test(json));
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = output.collector(CellGraph);
    const json = jsonHead(input.head);
    const depth = json.startsWith('[') || KEYED_BY_LABEL.test(json) ? 1 : 0;
    const failedPackages: string[] = [];
    let hasDependencies = false;
    await readJsonValues(input.text(), depth, ({ value, path: [key], line }) => {
      const fields = entries.take(record, typeof value === 'string' ? { 'buck.target': value } : value, line);
      if (!fields) return;
      const { name, 'buck.package': buckPackage, 'buck.file': file } = fields;
      if (fields['buck.error'] !== undefined) failedPackages.push(buckPackage ?? `the one on line ${line}`);
      else if (file !== undefined) graph.addBuildFile(buckPackage, file);
      else {
        // In a query's output the package ends in the name of its build file.
        const [packageName, buildFile] = buckPackage?.split(':') ?? [];
        const label =
          typeof key === 'string' ? key : packageName && name ? `${packageName}:${name}` : fields['buck.target'];
        if (!label)
          return entries.lose(
            ParseError.malformed('a target needs "buck.package" and "name" among its attributes', line),
          );
        if (buildFile) graph.addBuildFile(packageName, buildFile);
        hasDependencies ||= fields['buck.deps'] !== undefined;
        graph.addTarget({
          label,
          kind: fields['buck.type']?.split(':').at(-1),
          tags: stringsIn(fields.labels),
          oncall: fields['buck.oncall'] ?? undefined,
          dependencies: fields['buck.deps'] ?? [],
          conditions: fields['buck.configuration_deps'] ?? [],
          sources: fields['buck.inputs'] ?? [],
        });
      }
    });
    entries.report(output);
    if (!hasDependencies) output.warn(`${input.name} holds no dependencies. For those, run: ${COMMAND}`);
    if (failedPackages.length === 0) return;
    output.warn(
      `Buck2 could not load ${countOf(failedPackages.length, 'package')}, such as ${failedPackages[0]}, ` +
        'so the targets there are missing.',
    );
  },
};

/** The strings of a list, over every branch where it is still a select() or a sum of them. */
function stringsIn(value: unknown): string[] {
  const found = [value];
  for (const member of found) {
    if (typeof member !== 'object' || member === null) continue;
    for (const [key, inner] of Object.entries(member)) if (key !== '__type') found.push(inner);
  }
  return found.filter((member) => typeof member === 'string');
}
