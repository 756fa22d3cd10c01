/** `task-depends.dot` from `bitbake -g`: an edge from A to B means that task A waits for task B. */
import type { TargetRecord } from '@/lib/model/graph-records';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { readDot } from '../reading/dot';
import { rulesOfRecipes } from './impact-rules';
import { RecipeGraphs } from './recipe-graphs';
import { RecipeNames } from './recipe-names';
import { placeOfRecipeFile, recipeTarget, recipeVersion } from './recipes';

interface Task {
  label: string;
  recipe: string;
  name: string;
}

const DEPENDS = 'DEPENDS';
/** The tasks that wait for what DEPENDS names: the first from 2.3 on, the second before. */
const DEPENDS_TASKS = new Set(['do_prepare_recipe_sysroot', 'do_configure']);

export const yoctoTaskGraph: Format = {
  id: 'yocto-task-graph',
  title: 'Task graph (task-depends.dot)',
  command: 'bitbake -g IMAGE',
  gives: ['graph'],
  versionsTried: '2.2, 5.0',
  detect: ({ head }) => /^digraph depends \{\s*"[^"\n]+\.do_[^".\n]+"/m.test(head),

  async parse(input, output) {
    const graph = output.graph('yocto', 'tasks');
    const tasks = new Map<string, Task>();
    const recipes = new Map<string, Partial<TargetRecord>>();
    /** By recipe and dependency: DEPENDS if it causes any of the task edges, or else the first of them by name. */
    const folded = new Map<string, Map<string, string>>();

    // In old files a task that waits for nothing has no line of its own, so edges declare tasks too.
    const declare = (id: string, line: number): Task => {
      const task = tasks.get(id) ?? parseTask(id, line);
      tasks.set(id, task);
      if (!recipes.has(task.recipe)) {
        recipes.set(task.recipe, {});
        output.collector(RecipeNames).add(task.recipe);
        folded.set(task.recipe, new Map());
      }
      return task;
    };

    await readDot(input.lines(), {
      node(id, attributes, line) {
        const recipe = recipes.get(declare(id, line).recipe)!;
        const [, version, file] = attributes.get('label')?.split('\\n') ?? [];
        if (recipe.definedIn || version === undefined) return;
        Object.assign(recipe, { version: recipeVersion(version) }, placeOfRecipeFile(file ?? ''));
      },
      edge(fromId, toId, _attributes, line) {
        const from = declare(fromId, line);
        const to = declare(toId, line);
        graph.edge({ from: from.label, to: to.label, type: 'order' });
        if (from.recipe === to.recipe) return;
        const dependencies = folded.get(from.recipe)!;
        const isDepends = DEPENDS_TASKS.has(from.name) && to.name === 'do_populate_sysroot';
        const via = isDepends ? DEPENDS : `${from.name} -> ${to.name}`;
        const known = dependencies.get(to.recipe);
        if (known === undefined || (known !== DEPENDS && (isDepends || via < known))) dependencies.set(to.recipe, via);
      },
    });

    output.collector(RecipeGraphs).offer('task-depends', () => {
      for (const [name, place] of recipes)
        graph.target({ ...recipeTarget(name, tasks.has(`${name}.do_rootfs`)), ...place });
      for (const rule of rulesOfRecipes([...recipes].map(([label, place]) => ({ ...place, label }))))
        graph.impactRule(rule);
    });
    for (const { label, recipe } of tasks.values()) {
      const { folder, version } = recipes.get(recipe)!;
      graph.target({ label, kind: 'task', level: 'task', parent: recipe, folder, version });
    }
    for (const [from, dependencies] of folded) {
      for (const [to, via] of dependencies) graph.edge({ from, to, type: via === DEPENDS ? 'build' : 'order', via });
    }
  },
};

/** Recipe names hold dots (`glib-2.0`, `update-rc.d`), and task names do not. */
function parseTask(id: string, line: number): Task {
  const dot = id.lastIndexOf('.');
  if (dot <= 0) throw ParseError.malformed(`the node "${id}" is not of the form RECIPE.TASK`, line);
  const recipe = id.slice(0, dot);
  const name = id.slice(dot + 1);
  return { label: `${recipe}:${name}`, recipe, name };
}
