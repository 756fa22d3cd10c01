/** gradle.lockfile. It is flat, and only its folder shows which project it belongs to. */
import { NOT_KNOWN_DIRECT } from '@/lib/model/graph-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Collector, Format, Output } from '../format';
import { ParseError } from '../parse-error';
import { repositoryFolders } from '../reading/repository-folder';
import { readWholeText } from '../reading/whole-text';
import { GradleProjects, typeOfConfiguration } from './projects';

export interface LockedLibrary {
  name: string;
  version: string;
  configurations: string[];
}

export const gradleLockfile: Format = {
  id: 'gradle-lockfile',
  title: 'Lockfile',
  command: "gradle.lockfile, in its project's folder",
  gives: ['graph'],
  versionsTried: '7 and later',
  // The lockfiles of the settings and of the build script lock only plugins.
  detect: ({ name, head }) =>
    head.startsWith('# This is a Gradle generated file for dependency locking') &&
    /^[^#\n]+=/m.test(head) &&
    !/^(?:settings|buildscript)-/.test(baseNameOf(name)),

  async parse(input, output) {
    output.collector(Lockfiles).files.set(input.name, parseLockfile(await readWholeText(input)));
  },
};

export function parseLockfile(text: string): LockedLibrary[] {
  const lines = text.split(/\r?\n/);
  if (!lines.some((line) => line.startsWith('empty=')))
    throw ParseError.truncated('before the line "empty=" that closes it', lines.length);
  return lines.flatMap((line, at) => {
    if (/^(?:#|empty=|\s*$)/.test(line)) return [];
    const [, name, version, configurations] = /^([^:=\s]+:[^:=\s]+):([^=]+)=(\S*)\s*$/.exec(line) ?? [];
    if (name === undefined)
      throw ParseError.malformed('this line is not "group:artifact:version=configurations"', at + 1);
    return { name, version: version!, configurations: configurations!.split(',') };
  });
}

export function addLocked(projects: GradleProjects, from: string, libraries: LockedLibrary[]): void {
  for (const { name, version, configurations } of libraries) {
    const to = projects.library(name, version);
    for (const one of configurations) projects.edge(from, to, typeOfConfiguration(one), NOT_KNOWN_DIRECT);
  }
}

class Lockfiles implements Collector {
  readonly files = new Map<string, LockedLibrary[]>();

  constructor(private readonly output: Output) {}

  finish(): void {
    const projects = new GradleProjects(this.output.graph('gradle'));
    const folderOf = repositoryFolders([...this.files.keys()]);
    for (const [file, libraries] of this.files)
      addLocked(projects, projects.project(`:${folderOf(file).replaceAll('/', ':')}`), libraries);
    projects.finish();
  }
}
