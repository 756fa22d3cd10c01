/**
 * The coarser graphs that `bitbake -g` used to write: `pn-depends.dot` and `package-depends.dot` up to 2.2, and
 * `recipe-depends.dot` from 2.3 to 2.7. Only nodes with a label exist: edges also end at `virtual/*` and the like.
 */
import { getOrCreate } from '@/lib/collections/collections';
import type { Format, GraphSink } from '../format';
import { readDot } from '../reading/dot';
import { rulesOfRecipes } from './impact-rules';
import { Inventory } from './inventory';
import { RecipeGraphs, type Generation } from './recipe-graphs';
import { placeOfRecipeFile, recipeTarget, recipeVersion } from './recipes';

interface Graph {
  generation: Generation;
  nodes: Map<string, { recipe: string; version: string | undefined; file: string }>;
  edges: Map<string, { to: string; style: string | undefined }[]>;
}

/** `NAME\nVERSION\nFILE`, or in the older two `NAME VERSION\nFILE`, where a package's NAME is `PACKAGE(RECIPE)`. */
const LABEL = /^[^\s(\\]+(?:\(([^\s)]+)\))?( |\\n)([^\s\\]*)\\n(.*)$/;

export const yoctoRecipeGraph: Format = {
  id: 'yocto-recipe-graph',
  title: 'Older graphs (recipe-depends.dot, pn-depends.dot, package-depends.dot)',
  command: 'bitbake -g IMAGE',
  gives: ['graph'],
  versionsTried: '2.1, 2.4',
  detect: ({ head }) => /^digraph depends \{\s*"[^"\n]+" \[label="[^"\n]+\.bb"\]/m.test(head),

  async parse(input, output) {
    const read: Graph = { generation: 'recipe-depends', nodes: new Map(), edges: new Map() };
    await readDot(input.lines(), {
      node(id, attributes) {
        const [, recipe, separator, version = '', file] = LABEL.exec(attributes.get('label') ?? '') ?? [];
        if (file === undefined) return;
        if (recipe) read.generation = 'package-depends';
        else if (separator === ' ' && read.generation === 'recipe-depends') read.generation = 'pn-depends';
        read.nodes.set(id, { recipe: recipe ?? id, version: recipeVersion(version), file });
      },
      edge: (from, to, attributes) =>
        getOrCreate(read.edges, from, () => []).push({ to, style: attributes.get('style') }),
    });
    output.collector(RecipeGraphs).offer(read.generation, (graph) => emitRecipes(graph, read));
    if (read.generation === 'package-depends') describePackages(output.collector(Inventory), read);
  },
};

function emitRecipes(graph: GraphSink, { nodes, edges }: Graph): void {
  const recipes = new Set([...nodes.values()].map(({ recipe }) => recipe));
  const places = [...nodes.values()].map(({ recipe, file }) => ({ label: recipe, ...placeOfRecipeFile(file) }));
  for (const rule of rulesOfRecipes(places)) graph.impactRule(rule);
  for (const [id, { recipe: from, version, file }] of nodes) {
    graph.target({ ...recipeTarget(from), version, ...placeOfRecipeFile(file) });
    for (const { to: name, style } of edges.get(id) ?? []) {
      const to = style === 'solid' && recipes.has(name) ? name : nodes.get(name)?.recipe;
      if (to === undefined || to === from) continue;
      if (style === 'solid') graph.edge({ from, to, type: 'build', via: 'DEPENDS' });
      else graph.edge({ from, to, type: style === 'dashed' ? 'runtime' : style === 'dotted' ? 'recommends' : 'order' });
    }
  }
}

function describePackages(inventory: Inventory, { nodes, edges }: Graph): void {
  for (const [name, { recipe, version }] of nodes) {
    // Tools for the build host are listed, and are never packaged.
    if (/-native$|-cross(?!-canadian)(?:sdk)?(?:-|$)/.test(recipe)) continue;
    const needs = (wanted: string): string[] =>
      (edges.get(name) ?? []).flatMap(({ to, style }) => (style === wanted ? to : []));
    inventory.packages.push({
      source: 'dot',
      name,
      recipe,
      version,
      depends: needs('dashed'),
      recommends: needs('dotted'),
    });
  }
}
