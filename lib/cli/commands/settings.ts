import { Option, type Command } from 'commander';
import type { ParamsOf } from '@/lib/api/contract';
import { repositoryHost } from '@/lib/model/project-settings';
import { Connection } from '../connection';
import { clientCommand, type ClientOptions } from '../options';
import { printJson, printTable } from '../output';

type SettingsFlags = ClientOptions & Omit<ParamsOf<'POST settings'>, 'project'>;

const NAMES = { defaultBranch: 'default-branch', repositoryUrl: 'repository-url', repositoryHost: 'repository-host' };

export function addSettingsCommand(program: Command): void {
  clientCommand(
    program,
    'settings',
    'print or set the default branch and the repository; "" detects the value from imports',
  )
    .option('--default-branch <branch>', 'the branch that pages and commands show by default')
    .option('--repository-url <url>', 'where files and commits link to')
    .addOption(
      new Option('--repository-host <kind>', 'the kind of host, if it cannot be detected from the URL').choices([
        ...repositoryHost.options,
        '',
      ]),
    )
    .action(async (flags: SettingsFlags) => {
      const { defaultBranch, repositoryUrl, repositoryHost } = flags;
      const connection = new Connection(flags);
      const settings = await ((defaultBranch ?? repositoryUrl ?? repositoryHost) === undefined
        ? connection.call('GET settings', {})
        : connection.call('POST settings', { defaultBranch, repositoryUrl, repositoryHost }));
      if (flags.json) return printJson(settings);
      printTable(
        Object.entries(NAMES).map(([field, name]) => {
          const value = settings[field as keyof typeof NAMES];
          return [name, value ?? '-', settings.set.includes(field) ? 'set' : value === null ? 'not known' : 'learnt'];
        }),
      );
    });
}
