/** `pants peek`, 2.7 and later, with or without `--exclude-defaults`. `xargs` leaves several arrays in a row. */
import { z } from 'zod';
import type { Format, Output } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { AddressGraph, isTestFile } from './address-graph';
import { declarationOf, parseAddress, type Address } from './addresses';
import { BUILD_TEXT_WARNING, isBuildText, resolveBuildText } from './build-text';
import { DIST, distributionKey, imageNames, packagePaths } from './dist-paths';
import { writtenEdges } from './edge-evidence';
import { fieldsOf, storedFields, textOf, textsOf, type Fields } from './fields';
import { generatorRule, Resolves } from './impact-rules';
import { libraryOfTarget } from './libraries';
import { Packages } from './packages';
import { ResolvePins } from './resolve-pins';

const NOT_NAMES = 'expected a list of names';
/** Checked by hand, since a schema for each of millions of names costs as much as parsing them. */
const strings = z
  .custom<string[]>(Array.isArray, NOT_NAMES)
  .check(({ value: names, issues }) =>
    names.forEach((name, at) => {
      if (typeof name !== 'string' || name === '')
        issues.push({ code: 'custom', input: name, path: [at], message: NOT_NAMES });
    }),
  )
  .nullish();

const peekRecord = z.object({
  address: z.string().min(1),
  target_type: z.string().nullish(),
  dependencies: strings,
  sources: strings,
  tags: z.array(z.string()).nullish(),
});

const OWN_FIELDS = new Set(Object.keys(peekRecord.shape));

export const pantsPeek: Format = {
  id: 'pants-peek',
  title: 'Target graph',
  command: 'pants peek :: > peek.json',
  gives: ['graph', 'files'],
  versionsTried: '2.16 and later',
  detect({ head }) {
    const json = jsonHead(head);
    return (
      /^(?:\[\s*\]\s*)*\[\s*\{/.test(json) &&
      /"address"\s*:\s*"/.test(json) &&
      /"(?:target_type|dependencies)"\s*:/.test(json)
    );
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    await readJsonValues(input.text(), 1, ({ value, line }) =>
      entries.use(peekRecord, value, line, (record) => addRecord(record, value as Fields, output)),
    );
    entries.report(output);
  },
};

/** Rules may ask about any other field of the record, so all are kept. */
function addRecord(own: z.infer<typeof peekRecord>, record: Fields, output: Output): void {
  const { address: label, target_type, dependencies, sources, tags } = own;
  const graph = output.collector(AddressGraph);
  const address = parseAddress(label);
  const kind = target_type ?? undefined;
  const isOld = isBuildText(address, kind, { dependencies, sources }, record);
  if (isOld) {
    graph.hasBuildText = true;
    output.warn(BUILD_TEXT_WARNING);
  }
  const listed = isOld ? resolveBuildText(address, { dependencies, sources }) : { dependencies, sources };
  const fields = storedFields(
    isOld ? { ...record, dependencies_raw: dependencies, sources_raw: sources } : record,
    OWN_FIELDS,
  );
  const isFile = listed.sources?.includes(address.path) ?? (hasNoSourceField(kind, fields) ? false : undefined);

  graph.describe(label, {
    address,
    kind,
    isFile,
    written: writtenEdges(fields, declarationOf(address, isFile ?? false).folder),
  });
  graph.link(label, listed.dependencies ?? []);
  for (const path of listed.sources ?? []) graph.sink.file({ label, role: 'source', path });
  const library = kind ? libraryOfTarget(label, kind, fields) : {};
  const isRequirement = kind === 'python_requirement';
  if (isRequirement) {
    const requirements = textsOf(fields.requirements);
    const resolve = textOf(fields.resolve);
    const target = { label, requirements, resolve, range: library.version, dependencies: listed.dependencies ?? [] };
    output.collector(ResolvePins).requirements.push(target);
  }
  graph.sink.target({
    label,
    ...library,
    version: isRequirement ? undefined : (library.version ?? textOf(fieldsOf(fields.provides).version)),
    test: isTest(kind, fields, listed.sources ?? []),
    tags: tags ?? [],
    attributes: fields,
  });
  const rule = generatorRule(label, address, fields);
  if (rule) graph.sink.impactRule(rule);
  if (library.external) output.collector(Resolves).addRequirement(label, fields);
  if (kind === '_lockfile') output.collector(Resolves).addLockfile(address, listed.sources ?? []);
  if (kind) addOutputs(label, address, kind, fields, output);
}

function addOutputs(label: string, address: Address, kind: string, fields: Fields, output: Output): void {
  const { sink } = output.collector(AddressGraph);
  const paths = packagePaths(address, kind, fields);
  for (const path of paths) sink.file({ label, role: 'output', path: `${DIST}/${path}` });
  output.collector(Packages).expect(label, paths, distributionKey(fields));
  if (kind !== 'docker_image') return;
  const { repositories, tagged } = imageNames(address, fields);
  sink.target({ label, aliases: [...repositories, ...tagged] });
  for (const path of tagged) sink.file({ label, role: 'output', path });
}

/** A record with no `sources` is not a file, unless it was reduced to its address, kind and dependencies. */
function hasNoSourceField(kind: string | undefined, fields: Fields): boolean {
  return kind !== undefined && Object.keys(fields).length > 0;
}

/** Go has no test kind, and the test goal applies to all its packages: there the files decide. */
function isTest(kind: string | undefined, fields: Fields, sources: string[]): boolean {
  if (kind === 'go_package') return sources.some(isTestFile);
  return kind?.endsWith('_test') === true || (!kind?.endsWith('_tests') && textsOf(fields.goals).includes('test'));
}
