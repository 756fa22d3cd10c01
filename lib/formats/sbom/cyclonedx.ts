/** A CycloneDX 1.2 to 1.7 document in JSON, from any generator. */
import { z } from 'zod';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { Inventory, known } from './inventory';

const text = z.string().nullish();
const component = z.object({
  'bom-ref': text,
  type: z.string().default('library'),
  group: text,
  name: z.string().min(1),
  version: text,
  purl: text,
  scope: text,
  licenses: z.array(z.object({ expression: text, license: z.object({ id: text, name: text }).nullish() })).catch([]),
  components: z.array(z.unknown()).nullish(),
});
const dependency = z.object({ ref: z.string(), dependsOn: z.array(z.string()).nullish() });

/** `excluded` is for what is used in development and not shipped. */
const EDGE_TYPES = new Map([
  ['optional', 'optional'],
  ['excluded', 'dev'],
]);
/** No document can use this id, so it stands in for a root that has none. */
const ROOT_ID = '\0root';
const FIRST_KEY =
  /^\{\s*"(?:\$schema|bomFormat|specVersion|serialNumber|version|metadata|components|dependencies|annotations)"/;

export const cycloneDx: Format = {
  id: 'cyclonedx-json',
  title: 'CycloneDX JSON',
  command: 'syft . -o cyclonedx-json > bom.json',
  gives: ['graph'],
  versionsTried: '1.2, 1.4',
  looseness: 3,
  detect({ head }) {
    const json = jsonHead(head);
    // Some generators put `bomFormat` after the components.
    return FIRST_KEY.test(json) && /"bomFormat"\s*:\s*"CycloneDX"|"bom-ref"\s*:\s*"/.test(json);
  },

  async parse(input, output) {
    const inventory = new Inventory();
    const edgeTypes = new Map<string | undefined, string | undefined>();
    const addWithNested = (value: unknown, line: number, isRoot: boolean): void => {
      const pending = [value];
      for (const next of pending) {
        const fields = expectShape(component, next, line);
        const { group, name, type, purl, scope, licenses, components } = fields;
        const id = fields['bom-ref'] ?? purl ?? (isRoot && next === value ? ROOT_ID : undefined);
        if (isRoot) inventory.roots.add(id);
        edgeTypes.set(id, EDGE_TYPES.get(scope ?? ''));
        inventory.add({
          id,
          name: group ? `${group}/${name}` : name,
          version: known(fields.version),
          kind: type,
          purl: known(purl),
          licences: licenses.flatMap(({ expression, license }) => expression ?? license?.id ?? license?.name ?? []),
        });
        for (const nested of components ?? []) pending.push(nested);
      }
    };
    await readJsonValues(input.text(), 2, ({ path: [section, key], value, line }) => {
      if (key === undefined || value === null) return;
      if (section === 'components') addWithNested(value, line, false);
      else if (section === 'metadata' && key === 'component') addWithNested(value, line, true);
      else if (section === 'dependencies') {
        const { ref, dependsOn } = expectShape(dependency, value, line);
        for (const to of dependsOn ?? []) inventory.links.push({ from: ref, to, type: 'runtime' });
      }
    });
    for (const link of inventory.links) link.type = edgeTypes.get(link.to) ?? link.type;
    inventory.emit(output, input.name);
  },
};
