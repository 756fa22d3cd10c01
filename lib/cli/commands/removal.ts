import { InvalidArgumentError, type Command } from 'commander';
import type { Removed } from '@/lib/api/operation';
import { countOf } from '@/lib/text/wording';
import { Connection } from '../connection';
import { clientCommand, type ClientOptions } from '../options';
import { printJson, printLines } from '../output';

interface PruneFlags extends ClientOptions {
  olderThan: number;
  staleBranches?: boolean;
  dryRun?: boolean;
  allProjects?: boolean;
}

/** Deleting waits for running imports, and may take long itself. */
function connect(flags: ClientOptions): Connection {
  return new Connection({ ...flags, silenceMs: 0 });
}

function days(text: string): number {
  if (!/^\d{1,5}d?$/.test(text)) throw new InvalidArgumentError('Give a number of days, such as 90.');
  return parseInt(text);
}

function describe(project: string, verb: string, { snapshots, builds, imports }: Removed): string {
  return `${project}: ${verb} ${countOf(snapshots, 'snapshot')}, ${countOf(builds, 'build')} and ${countOf(imports, 'import')}`;
}

export function addRemovalCommands(program: Command): void {
  clientCommand(program, 'prune', 'delete old snapshots and builds, except the newest snapshot of each branch')
    .requiredOption('--older-than <days>', 'how old they must be', days)
    .option('--stale-branches', "delete a branch's newest snapshot too if it is that old, but not the default branch's")
    .option('--dry-run', 'only count them')
    .option('--all-projects', 'in every project')
    .action(async (flags: PruneFlags) => {
      const connection = connect(flags);
      const listed = flags.allProjects
        ? (await connection.callAll('GET /projects', {})).items
        : [{ slug: connection.project }];
      const results = [];
      for (const { slug: project } of listed) {
        const removed = await connection.call('POST prune', {
          project,
          olderThanDays: flags.olderThan,
          staleBranches: flags.staleBranches,
          dryRun: flags.dryRun,
        });
        results.push({ project, ...removed });
        if (!flags.json) printLines([describe(project, flags.dryRun ? 'would delete' : 'deleted', removed)]);
      }
      if (flags.json) printJson(results);
    });

  const remove = program.command('delete').description('delete an import or a project');
  const report = (project: string, removed: Removed, { json }: ClientOptions): void =>
    json ? printJson(removed) : printLines([describe(project, 'deleted', removed)]);
  clientCommand(remove, 'import <id>', 'delete an import, with its snapshot and its builds').action(
    async (id: string, flags: ClientOptions) => {
      const connection = connect(flags);
      report(connection.project, await connection.call('DELETE imports/{id}', { id }), flags);
    },
  );
  clientCommand(remove, 'project <name>', 'delete a project with all its data').action(
    async (project: string, flags: ClientOptions) =>
      report(project, await connect(flags).call('DELETE /projects/{project}', { project }), flags),
  );
}
