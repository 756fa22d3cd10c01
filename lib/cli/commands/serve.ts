import type { Command } from 'commander';
import type { ServeOptions } from '@/lib/server/serve';
import { dataOption, DEFAULT_PORT, wholeNumberUpTo } from '../options';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('run the server, on its own PostgreSQL unless DATABASE_URL is set')
    .option('--port <port>', 'the port; 0 picks a free port', wholeNumberUpTo(65535), DEFAULT_PORT)
    .option('--host <host>', 'the address to listen on; any address except loopback requires sign-in', '127.0.0.1')
    .option('--sign-in', 'require sign-in on loopback too')
    .addOption(dataOption())
    .action(async (options: ServeOptions) => {
      // Loaded only here, so that the other commands start quickly.
      const { serve } = await import('@/lib/server/serve');
      await serve(options);
    });
}
