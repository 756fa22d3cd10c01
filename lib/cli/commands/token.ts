import { Option, type Command } from 'commander';
import { ROLES, type Role } from '@/lib/model/roles';
import { RequestError } from '@/lib/runtime/errors';
import type { withTokens } from '@/lib/server/administration';
import { toProjectSlug } from '@/lib/text/project-name';
import { dataOption } from '../options';
import { printJson, printLines, printNote, printTable } from '../output';

interface Flags {
  data?: string;
  json?: boolean;
}

interface CreateFlags extends Flags {
  role: Role;
  project?: string;
  allProjects?: boolean;
  name?: string;
}

/** Loaded only here, so that the other commands start quickly. */
const onDatabase: typeof withTokens = async (...given) =>
  (await import('@/lib/server/administration')).withTokens(...given);

export function addTokenCommands(program: Command): void {
  const token = program.command('token').description("manage tokens, in the server's data folder or at DATABASE_URL");
  const subcommand = (usage: string, description: string): Command =>
    token.command(usage).description(description).addOption(dataOption());

  subcommand('create', 'make a token, and print it; it cannot be shown again')
    .addOption(new Option('--role <role>', 'each role includes the roles before it').choices(ROLES).default('read'))
    .option('--project <name>', 'the project that it is for, which need not exist yet')
    .addOption(new Option('--all-projects', 'make it for all projects').conflicts('project'))
    .option('--name <name>', 'who or what it is for')
    .option('--json', 'print it with its id')
    .action(async ({ data, json, role, project, allProjects, name }: CreateFlags, command: Command) => {
      if (!project && !allProjects) command.error('error: give --project <name> or --all-projects');
      if (project && toProjectSlug(project) !== project)
        command.error(`error: "${project}" cannot be the name of a project`);
      let id = '';
      const place = await onDatabase(data, async ({ createToken }) => {
        const made = await createToken({ name: name ?? `${role} token`, role, project: project ?? null });
        if (json) printJson(made);
        else printLines([made.secret]);
        id = made.id;
      });
      printNote(`Made the token ${id} in ${place}. Keep it safe: it is not shown again.`);
    });

  subcommand('list', 'list the tokens: id, role, project, when last used, and name')
    .option('--json', 'print them as JSON')
    .action(async ({ data, json }: Flags) => {
      await onDatabase(data, async ({ listTokens }) => {
        const tokens = await listTokens();
        if (json) return printJson(tokens);
        printTable(
          tokens.map(({ id, role, project, usedAt, name }) => [
            id,
            role,
            project ?? '*',
            usedAt?.toISOString() ?? 'never',
            name,
          ]),
        );
      });
    });

  subcommand('revoke <id>', 'revoke a token and end the sessions that used it').action(
    async (id: string, { data }: Flags) => {
      await onDatabase(data, async ({ revokeToken }) => {
        if (!(await revokeToken(id)))
          throw new RequestError('not_found', 'There is no token with that id. "buildatlas token list" gives the ids.');
      });
      printNote(`Revoked ${id}.`);
    },
  );
}
