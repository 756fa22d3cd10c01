import { z } from 'zod';
import { getOrCreate } from '@/lib/collections/collections';

const text = z.string().optional();
export const element = z.object({
  type: z.string(),
  spdxId: text,
  name: text,
  summary: text,
  software_primaryPurpose: text,
  software_packageVersion: text,
  simplelicensing_licenseExpression: text,
  verifiedUsing: z.array(z.object({ algorithm: text, hashValue: text })).optional(),
  description: text,
  externalIdentifier: z.array(z.object({ identifier: text })).optional(),
  security_score: z.union([z.number(), z.string()]).optional(),
  security_impactStatement: text,
  relationshipType: text,
  from: z.unknown().optional(),
  to: z.array(z.unknown()).optional(),
});
export type Element = z.infer<typeof element>;

export class ElementGraph {
  private readonly elements = new Map<unknown, Element>();
  private readonly ends = new Map<string, Element[]>();

  add(added: Element): void {
    const { spdxId, relationshipType, from } = added;
    if (relationshipType && typeof from === 'string')
      getOrCreate(this.ends, `${relationshipType} ${from}`, () => []).push(added);
    else if (spdxId) this.elements.set(spdxId, added);
  }

  ofType(wanted: string): Element[] {
    return [...this.elements.values()].filter(({ type }) => type === wanted);
  }

  relationships({ spdxId }: Element, relationshipType: string): Element[] {
    return this.ends.get(`${relationshipType} ${spdxId}`) ?? [];
  }

  endsOf({ to = [] }: Element): Element[] {
    return to.flatMap((id) => this.elements.get(id) ?? []);
  }

  related(from: Element, relationshipType: string): Element[] {
    return this.relationships(from, relationshipType).flatMap((relationship) => this.endsOf(relationship));
  }
}

export function recipeOf({ name }: Element): string | undefined {
  return name?.split(':')[0];
}

/** The image is a package too, of purpose `archive`. It contains every file, and made none of them. */
export function isPackage(one: Element): one is Element & { name: string } {
  return one.type === 'software_Package' && one.software_primaryPurpose === 'install' && Boolean(one.name);
}
