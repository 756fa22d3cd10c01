import type { Collector, GraphSink, Output } from '../format';

/** The files of one `bitbake -g`, most detailed first. */
const GENERATIONS = ['task-depends', 'recipe-depends', 'pn-depends', 'package-depends', 'pn-buildlist'] as const;
export type Generation = (typeof GENERATIONS)[number];

/** Takes the recipes from the best imported file, since the others only repeat it less exactly. */
export class RecipeGraphs implements Collector {
  private readonly offers: { generation: Generation; emit: (graph: GraphSink) => void }[] = [];

  constructor(private readonly output: Output) {}

  offer(generation: Generation, emit: (graph: GraphSink) => void): void {
    this.offers.push({ generation, emit });
  }

  get hasEdges(): boolean {
    return this.offers.some(({ generation }) => generation !== 'pn-buildlist');
  }

  finish(): void {
    const best = GENERATIONS.find((name) => this.offers.some(({ generation }) => generation === name));
    if (best && best !== 'task-depends') {
      const lack = best === 'pn-buildlist' ? 'dependencies' : 'tasks';
      this.output.warn(`${best} holds no ${lack}. Import task-depends.dot too, which "bitbake -g" writes beside it.`);
    }
    for (const { generation, emit } of this.offers) if (generation === best) emit(this.output.graph('yocto', 'tasks'));
  }
}
