import { createHash } from 'node:crypto';
import { compareText, getOrCreate } from '@/lib/collections/collections';
import { NumberList } from '@/lib/collections/number-list';
import type { Action, ActionLog } from '@/lib/model/action-log';

/** Enough to tell two versions of one file apart. */
const DIGEST_LENGTH = 16;

function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64');
}

/** Assigns one id to each file, set and environment of a build. Stores no commands and no values. */
export class ActionLogWriter {
  private readonly log: Omit<ActionLog, 'setOffsets' | 'setMembers'>;
  private readonly offsets = new NumberList();
  private readonly members = new NumberList();
  /** By path. Nearly every path has one digest. */
  private readonly files = new Map<string, number[]>();
  private readonly environments = new Map<string, number>();

  constructor(options: Pick<ActionLog, 'outputRoot' | 'hasOutputDigests'>) {
    this.log = { paths: [], digests: [], environments: [], actions: [], ...options };
    this.offsets.push(0);
  }

  file(path: string, given = ''): number {
    const { paths, digests } = this.log;
    const versions = getOrCreate(this.files, path, () => []);
    const digest = given.slice(0, DIGEST_LENGTH);
    for (const file of versions) if (digests[file] === digest) return file;
    versions.push(paths.length);
    digests.push(digest);
    return paths.push(path) - 1;
  }

  /** A folder counts as one file. */
  folder(path: string, contents: unknown): number {
    return this.file(path, hashOf(contents));
  }

  set(files: number[], sets: number[] = []): number {
    for (const file of files) this.members.push(2 * file);
    for (const set of sets) this.members.push(2 * set + 1);
    this.offsets.push(this.members.length);
    return this.offsets.length - 2;
  }

  action(
    action: Omit<Action, 'command' | 'environment'>,
    command: unknown,
    variables: [name: string, value: string][],
  ): void {
    const { actions, environments } = this.log;
    const environment = getOrCreate(this.environments, JSON.stringify(variables), () => {
      const sorted = variables.toSorted(([a], [b]) => compareText(a, b));
      return environments.push(sorted.map((variable) => [variable[0], hashOf(variable)])) - 1;
    });
    actions.push({ ...action, command: hashOf(command), environment });
  }

  finish(): ActionLog {
    return { ...this.log, setOffsets: this.offsets.values, setMembers: this.members.values };
  }
}
