/** The targets and edges of one Gradle build, from whichever source. */
import { getOrCreate } from '@/lib/collections/collections';
import { joinPath } from '@/lib/text/paths';
import type { GraphSink } from '../format';
import { artifactTarget } from '../reading/jvm';

export interface ProjectPlace {
  folder: string;
  buildFile?: string | undefined;
}

/** The strongest first. */
const EDGE_TYPES = ['runtime', 'build', 'dev'] as const;
export type EdgeType = (typeof EDGE_TYPES)[number];

const FOR_TESTS = /^test|Test(?:[A-Z]|$)|^jmh|Fixtures/;
const FOR_CHECKS =
  /^(?:classpath$|jacoco|checkstyle|pmd|spotbugs|spotless|detekt|ktlint|lint|dokka|errorprone|kover|codenarc|developmentOnly|_)/i;
const AT_RUNTIME = /(?:^r|R)untime|(?:^i|I)mplementation$|(?:^api|Api|^compile|^default)$/;

export function typeOfConfiguration(name: string): EdgeType {
  if (FOR_TESTS.test(name) || FOR_CHECKS.test(name)) return 'dev';
  return AT_RUNTIME.test(name) && !/compileOnly/i.test(name) ? 'runtime' : 'build';
}

export class GradleProjects {
  /** Keyed by project path. A project without an entry is in Gradle's default folder. */
  readonly places = new Map<string, ProjectPlace>();
  /** Appended to the labels of every build in a repository except the first, since every build has a project `:`. */
  buildName: string | undefined;
  private readonly paths = new Set<string>();
  /** By dependent and dependency. Android has dozens of configurations, so only the strongest edge is kept. */
  private readonly edges = new Map<string, Map<string, { type: EdgeType; via: string | undefined }>>();

  constructor(private readonly graph: Pick<GraphSink, 'target' | 'edge'>) {}

  /** Returns the project's label. */
  project(path: string): string {
    this.paths.add(path);
    return this.buildName ? `${path} (${this.buildName})` : path;
  }

  /** Returns the library's label. */
  library(name: string, version: string | undefined, origin?: string): string {
    const target = artifactTarget(name, version, origin);
    this.graph.target(target);
    return target.label;
  }

  edge(from: string, to: string, type: EdgeType, via?: string): void {
    const known = getOrCreate(this.edges, from, () => new Map());
    const rank = EDGE_TYPES.indexOf(known.get(to)?.type ?? type);
    if (from !== to && (!known.has(to) || EDGE_TYPES.indexOf(type) < rank)) known.set(to, { type, via });
  }

  finish(): void {
    for (const path of this.paths) {
      const usual: ProjectPlace = { folder: path.slice(1).replaceAll(':', '/') };
      const { folder, buildFile } = this.places.get(path) ?? usual;
      this.graph.target({
        label: this.project(path),
        kind: 'project',
        folder,
        definedIn: buildFile && joinPath(folder, buildFile),
      });
    }
    for (const [from, known] of this.edges) for (const [to, kind] of known) this.graph.edge({ from, to, ...kind });
  }
}
