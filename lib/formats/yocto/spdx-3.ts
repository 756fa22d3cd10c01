/** `IMAGE.spdx.json` in SPDX 3.0, the default from 5.1: one flat list of elements, joined by relationships. */
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { Inventory } from './inventory';
import { element, ElementGraph, isPackage, recipeOf, type Element } from './spdx-3-elements';
import { reportOfElements } from './spdx-3-flaws';
import { shippedFile, stated } from './spdx-fields';

export const yoctoSpdx3: Format = {
  id: 'yocto-spdx-3',
  title: 'Image SBOM (SPDX 3.0)',
  command: 'cp tmp/deploy/images/MACHINE/IMAGE-MACHINE*.spdx.json .',
  gives: ['graph', 'files', 'advisories'],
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
    const report = reportOfElements(graph, input.name);
    if (report.flaws.length > 0) output.advisoryReport(report);
    const inventory = output.collector(Inventory);
    const deployName = graph.ofType('SpdxDocument')[0]?.name;
    for (const build of graph.ofType('build_Build')) {
      // A build is named `RECIPE:TASK:WHAT`.
      const recipe = recipeOf(build);
      const what = build.name?.split(':').at(-1);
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
