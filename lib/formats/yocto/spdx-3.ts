/** `IMAGE.spdx.json` in SPDX 3.0, the default from 5.1: one flat list of elements, joined by relationships. */
import { z } from 'zod';
import { getOrCreate } from '@/lib/model/collections';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { Inventory } from './inventory';
import { shippedFile, stated } from './spdx-fields';

const text = z.string().optional();
const element = z.object({
  type: z.string(),
  spdxId: text,
  name: text,
  summary: text,
  software_primaryPurpose: text,
  software_packageVersion: text,
  simplelicensing_licenseExpression: text,
  verifiedUsing: z.array(z.object({ algorithm: text, hashValue: text })).optional(),
  relationshipType: text,
  from: z.unknown().optional(),
  to: z.array(z.unknown()).optional(),
});
type Element = z.infer<typeof element>;

export const yoctoSpdx3: Format = {
  id: 'yocto-spdx-3',
  title: 'Image SBOM (SPDX 3.0)',
  command: 'cp tmp/deploy/images/MACHINE/IMAGE-MACHINE*.spdx.json .',
  gives: ['graph', 'files'],
  versionsTried: '5.2',
  detect({ head }) {
    const json = jsonHead(head);
    return json.includes('"@graph"') && /\/tool\/oe-spdx-creator|"http:\/\/openembedded\.org\/bitbake/.test(json);
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = new ElementGraph();
    await readJsonValues(input.text(), 2, ({ path: [key], value, line }) => {
      if (key === '@graph') entries.use(element, value, line, (one) => graph.add(one));
    });
    entries.report(output);
    const inventory = output.collector(Inventory);
    const deployName = graph.ofType('SpdxDocument')[0]?.name;
    for (const build of graph.ofType('build_Build')) {
      // A build is named `RECIPE:TASK:WHAT`.
      const [recipe, what] = [recipeOf(build), build.name?.split(':').at(-1)];
      if (!recipe) continue;
      if (what === 'recipe') describeRecipe(inventory, graph, build, recipe);
      else if (what === 'rootfs') {
        const packages = graph
          .related(build, 'hasInput')
          .filter(isPackage)
          .map(({ name }) => ({ publishedName: name }));
        inventory.images.push({ file: input.name, recipe, deployName, list: { kind: 'spdx', packages } });
      }
    }
  },
};

class ElementGraph {
  private readonly elements = new Map<unknown, Element>();
  private readonly ends = new Map<string, unknown[][]>();

  add(added: Element): void {
    const { spdxId, relationshipType, from, to = [] } = added;
    if (relationshipType && typeof from === 'string')
      getOrCreate(this.ends, `${relationshipType} ${from}`, () => []).push(to);
    else if (spdxId) this.elements.set(spdxId, added);
  }

  ofType(wanted: string): Element[] {
    return [...this.elements.values()].filter(({ type }) => type === wanted);
  }

  related({ spdxId }: Element, relationshipType: string): Element[] {
    const ids = this.ends.get(`${relationshipType} ${spdxId}`)?.flat() ?? [];
    return ids.flatMap((id) => this.elements.get(id) ?? []);
  }
}

function recipeOf({ name }: Element): string | undefined {
  return name?.split(':')[0];
}

/** The image is a package too, of purpose `archive`. It contains every file, and made none of them. */
function isPackage(one: Element): one is Element & { name: string } {
  return one.type === 'software_Package' && one.software_primaryPurpose === 'install' && Boolean(one.name);
}

function describeRecipe(inventory: Inventory, graph: ElementGraph, build: Element, recipe: string): void {
  inventory.recipes.push({
    name: recipe,
    depends: graph.related(build, 'dependsOn').flatMap((one) => recipeOf(one) ?? []),
  });
  for (const made of graph.related(build, 'hasOutput').filter(isPackage)) {
    const [licence] = [...graph.related(made, 'hasConcludedLicense'), ...graph.related(made, 'hasDeclaredLicense')];
    const files = graph.related(made, 'contains').flatMap(({ type, name, verifiedUsing }) => {
      const sha256 = verifiedUsing?.find(({ algorithm }) => algorithm === 'sha256')?.hashValue;
      return type === 'software_File' && name ? shippedFile(name, sha256) : [];
    });
    inventory.packages.push({
      source: 'spdx',
      name: made.name,
      publishedName: made.name,
      recipe,
      version: made.software_packageVersion,
      files,
      depends: graph
        .related(made, 'dependsOn')
        .filter(isPackage)
        .map(({ name }) => name),
      attributes: { LICENSE: stated(licence?.simplelicensing_licenseExpression), SUMMARY: stated(made.summary) },
    });
  }
}
