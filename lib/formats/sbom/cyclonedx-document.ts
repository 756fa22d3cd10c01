/** The entries of a CycloneDX document, as its JSON form has them. */
import { z } from 'zod';
import type { Output } from '../format';
import { Entries } from '../reading/entries';
import { reportOf, vulnerability, type Vulnerability } from './cyclonedx-flaws';
import { Inventory, known, nameInPurl } from './inventory';

const text = z.string().nullish();
const list = z.array(z.unknown()).nullish();
/** A component or a service. syft and Trivy leave some names empty. */
const component = z
  .object({
    'bom-ref': text,
    type: text,
    group: text,
    name: text,
    version: text,
    purl: text,
    scope: text,
    licenses: z.array(z.object({ expression: text, license: z.object({ id: text, name: text }).nullish() })).catch([]),
    provider: z.unknown().optional(),
    'x-trust-boundary': z.boolean().nullish(),
    components: list,
    services: list,
  })
  .refine((fields) => fields.name || fields['bom-ref'] || fields.purl, { path: ['name'], error: 'it is missing' });
const dependency = z.object({ ref: z.string(), dependsOn: z.array(z.string()).nullish() });

/** `excluded` is for what is used in development and not shipped. */
const EDGE_TYPES = new Map([
  ['optional', 'optional'],
  ['excluded', 'dev'],
]);
/** No document can use this id, so it is used for a root that has none. */
const ROOT_ID = '\0root';

export class CycloneDxDocument {
  timestamp: string | undefined;
  private readonly inventory = new Inventory();
  private readonly edgeTypes = new Map<string | undefined, string | undefined>();
  private readonly vulnerabilities: Vulnerability[] = [];
  private readonly entries: Entries;

  constructor(private readonly fileName: string) {
    this.entries = new Entries(fileName);
  }

  /** Also adds all nested components. */
  addComponent(value: unknown, role: 'root' | 'component' | 'service', line: number): void {
    const pending = [value];
    for (const next of pending) {
      const fields = this.entries.take(component, next, line);
      if (!fields) continue;
      const { group, purl, scope, licenses } = fields;
      const id = fields['bom-ref'] || purl || (role === 'root' && next === value ? ROOT_ID : undefined);
      const name = fields.name || nameInPurl(purl) || id!.split('?', 1)[0]! || 'unnamed';
      const isService = role === 'service';
      if (role === 'root' || (isService && !fields.provider && !fields['x-trust-boundary']))
        this.inventory.roots.add(id);
      this.edgeTypes.set(id, EDGE_TYPES.get(scope ?? ''));
      this.inventory.add({
        id,
        name: group && fields.name ? `${group}/${name}` : name,
        version: known(fields.version),
        kind: isService ? 'service' : fields.type || 'library',
        purl: known(purl),
        licences: licenses.flatMap(({ expression, license }) => expression ?? license?.id ?? license?.name ?? []),
        isLibrary: !isService,
      });
      for (const nested of (isService ? fields.services : fields.components) ?? []) pending.push(nested);
    }
  }

  addDependency(value: unknown, line: number): void {
    const { ref, dependsOn } = this.entries.take(dependency, value, line) ?? {};
    for (const to of dependsOn ?? []) this.inventory.links.push({ from: ref!, to, type: 'runtime' });
  }

  addVulnerability(value: unknown, line: number): void {
    this.entries.use(vulnerability, value, line, (one) => this.vulnerabilities.push(one));
  }

  emit(output: Output): void {
    const { inventory, vulnerabilities, fileName } = this;
    this.entries.report(output);
    // Generators write an empty list without scanning, so an empty list is not a report.
    const report = vulnerabilities.length > 0 && reportOf(fileName, vulnerabilities, inventory, this.timestamp);
    if (report) output.advisoryReport(report);
    // A VEX document names components only to give their vulnerability status, and must not replace the graph.
    const affected = new Set(vulnerabilities.flatMap(({ affects }) => affects.map(({ ref }) => ref)));
    if (report && !report.isScan && inventory.hasOnly(affected)) return;
    for (const link of inventory.links) link.type = this.edgeTypes.get(link.to) ?? link.type;
    inventory.emit(output, fileName);
  }
}
