import { Option, type Command } from 'commander';
import type { ServeOptions } from '@/lib/server/serve';
import { DEFAULT_PORT, wholeNumberUpTo } from '../options';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('run the server, on its own PostgreSQL unless DATABASE_URL is set')
    .option('--port <port>', 'the port; 0 takes a free one', wholeNumberUpTo(65535), DEFAULT_PORT)
    .option('--host <host>', 'the address to listen on', '127.0.0.1')
    .addOption(
      new Option('--data <folder>', "where its own PostgreSQL keeps data (default: the user's data folder)").env(
        'BUILDATLAS_DATA',
      ),
    )
    .action(async (options: ServeOptions) => {
      // Loaded only here, so that the other commands start quickly.
      const { serve } = await import('@/lib/server/serve');
      await serve(options);
      // Next leaves timers and threads running.
      process.exit(0);
    });
}
