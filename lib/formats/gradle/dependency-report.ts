/** The report of the `dependencies` task, for any number of projects, alone or inside a log. */
import { countOf } from '@/lib/text/wording';
import type { Format, Line, Output } from '../format';
import { ParseError } from '../parse-error';
import { GradleProjects, typeOfConfiguration } from './projects';

const RULE = /^-{20,}$/;
const HEADING = /^(?:Root project\b|Project '?(:[^' ]*))/;
const REPORT_START =
  /^-{20,}\n(?:Root project|Project '?:).*\n-{20,}\n\n(?:No configurations|\S.*\n(?:No dependencies|[+\\]--- ))/m;
const ENTRY = /^((?:[| ] {4})*)[+\\]--- (.*)$/;
const PROJECT = /^(?:root project\b|project '?(:[^' ]*))/;
/** What the init script of a scan prints, since a report names no folders. */
const PLACE = /^buildatlas-project\t([^\t]*)\t(:[^\t]*)\t([^\t]*)\t([^\t]*)$/;

export const gradleDependencies: Format = {
  id: 'gradle-dependencies',
  title: 'Dependency report',
  command: './gradlew :dependencies :app:dependencies > dependencies.txt',
  gives: ['graph'],
  versionsTried: '7 to 9',
  detect: ({ head }) => REPORT_START.test(head) || /^buildatlas-project\t/m.test(head),

  async parse(input, output) {
    const reader = new ReportReader(output, input.name);
    for await (const lines of input.lines()) for (const line of lines) reader.take(line);
    if (reader.openLine !== undefined) throw ParseError.truncated('in the middle of a tree', reader.openLine);
    reader.finish();
  },
};

export class ReportReader {
  /** The last line so far of an unfinished tree. */
  openLine: number | undefined;
  private projects: GradleProjects | undefined;
  private previous = '';
  private project: string | undefined;
  private configuration = '';
  /** By depth: the label of the latest entry, or undefined for one that was left out. */
  private parents: (string | undefined)[] = [];
  private readonly unresolved = new Set<string>();
  private hasFailed = false;

  constructor(
    private readonly output: Output,
    private readonly fileName: string,
    private readonly part?: string,
  ) {}

  take({ text: line, number }: Line): void {
    const text = line.trimEnd();
    const entry = ENTRY.exec(text);
    const place = PLACE.exec(line);
    const heading = RULE.test(this.previous) ? HEADING.exec(text) : null;
    if (place) {
      this.all.buildName = place[1];
      this.all.places.set(place[2]!, { folder: place[3]!, buildFile: place[4] || undefined });
    } else if (heading) this.project = this.all.project(heading[1] ?? ':');
    else if (entry && this.project !== undefined) {
      if (this.parents.length === 0) this.configuration = this.previous;
      this.addEntry(entry[1]!.length / 5, entry[2]!);
      this.openLine = /[|+]/.test(text.slice(0, entry[1]!.length + 1)) ? number : undefined;
    } else if (text === '') {
      this.parents = [];
      this.openLine = undefined;
    } else if (text.startsWith('> Task ') && !/:(?:dependencies|buildatlasDependencies)$/.test(text)) {
      // Other tasks draw such trees too.
      this.project = undefined;
    } else this.hasFailed ||= text.startsWith('BUILD FAILED');
    this.previous = text;
  }

  finish(): void {
    const { output, fileName, unresolved } = this;
    this.projects?.finish();
    if (this.projects && this.hasFailed)
      output.warn(`${fileName} is from a build that failed, so projects may be missing.`);
    if (unresolved.size === 0) return;
    output.warn(
      `${fileName}: Gradle could not resolve ${countOf(unresolved.size, 'library', 'libraries')}, ` +
        `such as ${[...unresolved][0]}, so their dependencies are missing.`,
    );
  }

  private get all(): GradleProjects {
    return (this.projects ??= new GradleProjects(this.output.graph('gradle', this.part)));
  }

  private addEntry(depth: number, text: string): void {
    const from = depth === 0 ? this.project : this.parents[depth - 1];
    // `(c)` is a constraint, and `(n)` is only declared.
    const isLeftOut = from === undefined || / \([cn]\)$/.test(text) || this.configuration.endsWith(' (n)');
    const to = isLeftOut ? undefined : this.addDependency(text);
    this.parents[depth] = to;
    if (to === undefined) return;
    const name = this.configuration.split(' ', 1)[0]!;
    // A dependency's own dependencies are the same in every configuration.
    if (depth > 0) this.all.edge(from!, to, 'runtime');
    else this.all.edge(from!, to, typeOfConfiguration(name), name);
  }

  private addDependency(text: string): string | undefined {
    const [requested = '', ...later] = text.replace(/(?: \(\*\)| FAILED)+$/, '').split(' -> ');
    const chosen = later.at(-1);
    const project = PROJECT.exec(chosen ?? requested);
    if (project) return this.all.project(project[1] ?? ':');
    const isReplaced = chosen?.includes(':');
    const [, name, written] = /^([^:\s]*:[^:\s]+)(?::(.+))?$/.exec(isReplaced ? chosen! : requested) ?? [];
    if (name === undefined) return undefined;
    const version =
      chosen !== undefined && !isReplaced
        ? chosen
        : written?.replace(/^\{(?:strictly|require|prefer) ([^;\s]+)\}$/, '$1');
    const label = this.all.library(name, version);
    if (text.endsWith(' FAILED')) this.unresolved.add(label);
    return label;
  }
}
