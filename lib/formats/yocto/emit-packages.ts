import { groupBy } from '@/lib/collections/collections';
import { PACKAGE_KIND } from '@/lib/model/graph-records';
import type { GraphSink } from '../format';
import type { Catalogue } from './catalogue';
import { firstValues, type Need, type PackageFacts, type RecipeFacts } from './facts';
import { layerOf } from './layers';
import { recipeTarget } from './recipes';

export function emitPackages(graph: GraphSink, catalogue: Catalogue, recipes: RecipeFacts[]): void {
  const licences = new Map(
    recipes.flatMap(({ name, attributes }) => (attributes?.LICENSE ? [[name, attributes.LICENSE]] : [])),
  );
  for (const [facts, label] of catalogue.labels) {
    const { name, publishedName = name, recipe, version, files = [] } = facts;
    graph.target({
      label,
      kind: PACKAGE_KIND,
      level: 'package',
      parent: recipe,
      version,
      library: recipeTarget(recipe ?? name, false).library,
      aliases: publishedName === name ? [] : [publishedName],
      // A package has its recipe's licence unless it is given another.
      attributes: firstValues([facts.attributes, { LICENSE: licences.get(recipe ?? '') }]),
    });
    for (const file of files) graph.file({ ...file, label, role: 'output' });
    emitNeeds(graph, catalogue, facts);
  }
}

function emitNeeds(graph: GraphSink, catalogue: Catalogue, facts: PackageFacts): void {
  const image = catalogue.imageOf(facts);
  const needs: Need[] = [
    ...(facts.depends ?? []).map((name): Need => ({ name, type: 'runtime' })),
    ...(facts.recommends ?? []).map((name): Need => ({ name, type: 'recommends' })),
    ...(image?.needs?.get(facts.publishedName ?? facts.name) ?? []),
  ];
  const from = catalogue.labels.get(facts)!;
  const edges = needs.flatMap(({ name, type, via }) =>
    catalogue.resolve(name, image && catalogue.installed.get(image)).map((met) => {
      const isProvided = met.name !== name && met.publishedName !== name;
      return { from, to: catalogue.labels.get(met)!, type, via: isProvided ? name : via };
    }),
  );
  for (const [to, same] of groupBy(edges, (edge) => edge.to)) {
    // A required package is not also listed as recommended.
    if (to !== from) graph.edge(same.find(({ type }) => type === 'runtime') ?? same[0]!);
  }
}

/** If `bitbake -g` was imported too, it has better layers and dependencies, and `isOnlySource` is false. */
export function emitRecipes(graph: GraphSink, recipes: RecipeFacts[], layers: string[], isOnlySource: boolean): void {
  const names = new Set(recipes.map(({ name }) => name));
  for (const { name, version, collection, depends = [], deployed = [], attributes } of recipes) {
    const origin = isOnlySource && collection ? layerOf(collection, layers) : undefined;
    graph.target({ ...recipeTarget(name, false), version, origin, attributes });
    for (const path of deployed) graph.file({ label: name, role: 'output', path });
    for (const to of isOnlySource ? depends : []) {
      if (to !== name && names.has(to)) graph.edge({ from: name, to, type: 'build', via: 'DEPENDS' });
    }
  }
}
