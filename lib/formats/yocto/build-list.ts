/** `pn-buildlist`, which `bitbake -g` writes beside the task graph: one recipe a line. */
import { baseNameOf } from '@/lib/model/paths';
import type { Format } from '../format';
import { recipeTarget } from './recipes';

export const yoctoBuildList: Format = {
  id: 'yocto-build-list',
  title: 'Recipe list (pn-buildlist)',
  command: 'bitbake -g IMAGE',
  gives: ['graph'],
  versionsTried: '2.2, 5.0',
  // Bare names could be a list of anything, so here the file's name has to tell.
  detect: ({ name, head }) => baseNameOf(name).includes('pn-buildlist') && /^[\w.+:-]+$/m.test(head),

  async parse(input, output) {
    const graph = output.graph('yocto', 'tasks');
    for await (const lines of input.lines()) {
      for (const { text } of lines) if (text.trim()) graph.target(recipeTarget(text.trim()));
    }
  },
};
