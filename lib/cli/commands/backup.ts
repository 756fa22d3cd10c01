import type { Command } from 'commander';
import { dataOption } from '../options';
import { printNote } from '../output';

export function addBackupCommands(program: Command): void {
  program
    .command('backup <file>')
    .description('save all projects and tokens, also while a server runs; "-" is standard output')
    .addOption(dataOption())
    .action(async (file: string, { data }: { data?: string }) => {
      const { backUp } = await import('@/lib/server/administration');
      printNote(`Saved ${await backUp(data, file)}.`);
    });

  program
    .command('restore <file>')
    .description('load a backup of this release or an earlier one, with the servers stopped; "-" is standard input')
    .option('--replace', 'delete the projects and tokens that the database holds')
    .addOption(dataOption())
    .action(async (file: string, { data, replace = false }: { data?: string; replace?: boolean }) => {
      const { restore } = await import('@/lib/server/administration');
      printNote(`Restored into ${await restore(data, file, replace)}.`);
    });
}
