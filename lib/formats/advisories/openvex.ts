/** OpenVEX 0.0.1 to 0.2. It lists no vulnerabilities itself: it gives the status of those in other reports. */
import { z } from 'zod';
import { GENERIC } from '@/lib/libraries/ecosystems';
import { parsePurl } from '@/lib/libraries/purl';
import { advisoryStatus, type ReportedPackage, type VexStatement } from '@/lib/model/advisory-records';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { id, text, texts } from './fields';

const named = { '@id': text, identifiers: z.object({ purl: text }).optional() };
/** Before 0.2, these were plain strings, and a statement had the subcomponents. */
const component = z.union([z.string(), z.object(named)]);
const components = z.array(component).default([]);
const statement = z.object({
  vulnerability: z.union([id, z.object({ name: id, aliases: texts })]),
  products: z.array(z.union([z.string(), z.object({ ...named, subcomponents: components })])).default([]),
  subcomponents: components,
  status: advisoryStatus,
  justification: text,
  impact_statement: text,
  timestamp: text,
  last_updated: text,
});

export const openVex: Format = {
  id: 'openvex',
  title: 'OpenVEX',
  command: 'buildatlas import product.openvex.json',
  gives: ['advisories'],
  versionsTried: '0.2',
  detect: ({ head }) => /^\{[^{}]*"@context"\s*:\s*"[^"]{0,40}openvex\.dev/.test(jsonHead(head)),

  async parse(input, output) {
    const statements: VexStatement[] = [];
    let documentTime: string | undefined;
    await readJsonValues(input.text(), 2, ({ path: [key, place], value, line }) => {
      if (key === 'timestamp' && typeof value === 'string') documentTime = value;
      if (key === 'statements' && place !== undefined)
        for (const one of statementsOf(expectShape(statement, value, line))) statements.push(one);
    });
    for (const one of statements) one.time ??= documentTime;
    output.advisoryReport({ tool: 'OpenVEX', file: input.name, isScan: false, flaws: [], statements });
  },
};

function statementsOf(given: z.infer<typeof statement>): VexStatement[] {
  const { vulnerability, products, status } = given;
  const verdict = {
    ids: typeof vulnerability === 'string' ? [vulnerability] : [vulnerability.name, ...vulnerability.aliases],
    status,
    reason: given.impact_statement ?? given.justification?.replaceAll('_', ' '),
    time: given.last_updated ?? given.timestamp,
  };
  return (products.length > 0 ? products : [undefined]).flatMap((product) => {
    const parts = [...given.subcomponents, ...(typeof product === 'object' ? product.subcomponents : [])];
    const about = { ...verdict, product: product === undefined ? undefined : toPackage(product) };
    return parts.length > 0 ? parts.map((part) => ({ ...about, package: toPackage(part) })) : about;
  });
}

function toPackage(given: z.infer<typeof component>): ReportedPackage {
  const name = typeof given === 'string' ? given : (given.identifiers?.purl ?? given['@id'] ?? '');
  return parsePurl(name) ?? { ecosystem: GENERIC, name };
}
