import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ConnectionOptions } from './connection';

export const DEFAULT_PORT = 4600;

export interface ClientOptions extends ConnectionOptions {
  json?: boolean;
}

export interface QueryOptions extends ClientOptions {
  snapshot?: string;
}

/** A command that talks to a server. */
export function clientCommand(program: Command, usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .addOption(
      new Option('--url <url>', 'the server').env('BUILDATLAS_URL').default(`http://127.0.0.1:${DEFAULT_PORT}`),
    )
    .addOption(
      new Option('--project <name>', "the project (default: the git repository's name)").env('BUILDATLAS_PROJECT'),
    )
    .addOption(new Option('--token <token>', 'for a server that needs a sign-in').env('BUILDATLAS_TOKEN'))
    .option('--json', "print the API's answer");
}

/** A command that asks about one snapshot. */
export function queryCommand(program: Command, usage: string, description: string): Command {
  return clientCommand(program, usage, description).option(
    '--snapshot <ref>',
    'an id, commit or branch (default: the newest)',
  );
}

export function wholeNumberUpTo(max: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > max) throw new InvalidArgumentError(`Give a whole number up to ${max}.`);
    return Number(text);
  };
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function markdownOption(): Option {
  return new Option('--markdown', 'print a summary for a pull request').conflicts('json');
}

export function dataOption(): Option {
  return new Option('--data <folder>', "where its own PostgreSQL keeps data (default: the user's data folder)").env(
    'BUILDATLAS_DATA',
  );
}
