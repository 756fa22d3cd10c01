import type { Collector, Output } from '../format';
import { isAbsolute, pathFromTop } from '../reading/build-paths';
import { FileGraph } from '../reading/file-graph';

/** Joins the graph with the headers from `-t deps`: only the graph says which of those are generated. */
export class BuildFiles implements Collector {
  readonly files = new FileGraph();
  /** The outputs whose headers `-t deps` lists, and does not call stale. */
  readonly withHeaders = new Set<string>();
  hasGraph = false;
  private buildFolder = '';

  constructor(private readonly output: Output) {}

  /** CMake gives a generated file both a relative and an absolute name, which shows where the build folder is. */
  learnBuildFolder(outputs: string[]): void {
    const absolute = this.buildFolder === '' ? outputs.find(isAbsolute) : undefined;
    const relative = absolute && outputs.find((name) => absolute.endsWith(`/${name}`));
    if (relative) this.buildFolder = absolute.slice(0, -relative.length - 1);
  }

  finish(): void {
    const { files, output } = this;
    if (!this.hasGraph) {
      output.warn('"ninja -t deps" lists only what each object read. For the rest, add: ninja -t graph > graph.dot');
    }
    const graph = output.graph('ninja');
    const reason = 'Which headers it reads is not known. Build, then import "ninja -t deps" too.';
    for (const rule of [
      ...files.unknownHeadersRule((label) => this.withHeaders.has(label), reason),
      ...files.phonyFileRules(),
    ])
      graph.impactRule(rule);
    files.emit(graph, (input) => {
      if (files.isBuilt(input) || !isAbsolute(input)) return input;
      const relative = pathFromTop(this.buildFolder, '', input);
      return files.isBuilt(relative) ? relative : input;
    });
  }
}
