/** `pn-buildlist`, which `bitbake -g` writes beside the task graph: one recipe a line. */
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { readWholeText } from '../reading/whole-text';
import { RecipeGraphs } from './recipe-graphs';
import { recipeTarget, words } from './recipes';

export const yoctoBuildList: Format = {
  id: 'yocto-build-list',
  title: 'Recipe list (pn-buildlist)',
  command: 'bitbake -g IMAGE',
  gives: ['graph'],
  versionsTried: '2.2, 5.0',
  // Bare names could be a list of anything, so here the file's name decides.
  detect: ({ name, head }) => baseNameOf(name).includes('pn-buildlist') && /^[\w.+:\n-]+$/.test(head),

  async parse(input, output) {
    const names = words(await readWholeText(input));
    output.collector(RecipeGraphs).offer('pn-buildlist', (graph) => {
      for (const name of names) graph.target(recipeTarget(name));
    });
  },
};
