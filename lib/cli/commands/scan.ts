import { spawn } from 'node:child_process';
import type { Command } from 'commander';
import { Connection } from '../connection';
import { findLocalFiles } from '../multipart';
import { clientCommand, dataOption, repeated } from '../options';
import { printLines, printNote } from '../output';
import type { Selection } from '../scan/plan';
import {
  importOptionsOf,
  linkToImport,
  reportImport,
  upload,
  withPartOptions,
  withRevisionOptions,
  type UploadFlags,
} from '../upload';

interface OpenFlags extends UploadFlags {
  browser: boolean;
  data?: string;
}

/** This module loads every format, which other commands should not wait for. */
const loadScan = (): Promise<typeof import('../scan/scan')> => import('../scan/scan');

export function addScanCommands(program: Command): void {
  const description = "run a checkout's export commands, add its owners, rules, files and commits, and import";
  withPartOptions(withRevisionOptions(clientCommand(program, 'scan [folder]', description)))
    .option(
      '--include <path>',
      'read the projects there, even if they look like test inputs or task-only Makefiles; may be repeated',
      repeated,
    )
    .option('--exclude <path>', 'skip the projects there; may be repeated', repeated)
    .option('--dry-run', 'only print what would be run and read')
    .action(async (folder: string | undefined, flags: UploadFlags & Selection & { dryRun?: boolean }) => {
      // The project, the commit and the branch are then those of that folder.
      process.chdir(folder ?? '.');
      const { describeScan, printFindings, scan } = await loadScan();
      if (flags.dryRun) return printLines(describeScan(process.cwd(), flags));
      const connection = new Connection(flags);
      const finished = await scan(connection, flags);
      reportImport(connection, finished, flags);
      printFindings(finished.findings);
    });

  withRevisionOptions(
    clientCommand(
      program,
      'open [path...]',
      'start a server if none runs, import the paths or scan this folder, and open the browser',
    ),
  )
    .option('--no-browser', 'only print the link')
    .addOption(dataOption())
    .action(open);
}

async function open(paths: string[], flags: OpenFlags): Promise<void> {
  const connection = new Connection(flags);
  const files = paths.flatMap(findLocalFiles);
  const importAndShow = async (): Promise<void> => {
    const { printFindings, scan } = await loadScan();
    const scanned = paths.length === 0 ? await scan(connection, flags) : undefined;
    const finished = scanned ?? (await upload(connection, files, importOptionsOf(flags)));
    reportImport(connection, finished, flags);
    if (scanned) printFindings(scanned.findings);
    if (flags.browser) openBrowser(linkToImport(connection, finished));
  };

  const { hostname, port, protocol } = new URL(connection.url);
  const isOurs = protocol === 'http:' && ['127.0.0.1', 'localhost'].includes(hostname);
  const isRunning = await connection.call('GET /health', {}).then(Boolean, () => false);
  if (isRunning || !isOurs) return importAndShow();
  const { serve } = await import('@/lib/server/serve');
  await serve({ host: hostname, port: Number(port || 80), data: flags.data }, importAndShow);
}

function openBrowser(link: string): void {
  const usual = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  spawn(process.env.BROWSER || usual, [link], { stdio: 'ignore', detached: true })
    .on('error', () => printNote('No browser could be started. Open the link above.'))
    .unref();
}
