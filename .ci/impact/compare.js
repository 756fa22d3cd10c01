/** Commits one change after another to a workspace, and compares what the tool rebuilds with what `affected` lists. */
import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { CLI } from '../../scripts/scratch-server.js';
import { runnerIn, succeed, writeFiles } from './workspace.js';

/**
 * @typedef {import('./workspace.js').Workspace} Workspace
 * @typedef {import('./workspace.js').Place} Place
 * @typedef {{ title: string, make: (place: Place) => unknown, isEdit?: boolean }} Change
 * @typedef {{ title: string, rebuilt: string[], listed: string[], missed: string[], isEverything: boolean }} Outcome
 */

/** A CI system's variables would name another commit and branch. */
const OF_CI = /^(?:GITHUB|GITLAB|CI$|CI_|BUILDKITE|CIRCLE|GIT_|BUILD_|BRANCH_|BUILDATLAS_)/;

/**
 * An edit, a deletion and a renaming of every file, in an order that the seed decides.
 * @type {(workspace: Workspace, seed: number) => Change[]}
 */
function shuffledChanges({ files }, seed) {
  const changes = Object.keys(files)
    .filter((path) => path !== '.gitignore')
    .flatMap((path) => [
      { title: `edit ${path}`, isEdit: true, make: (/** @type {Place} */ { checkout }) => edit(join(checkout, path)) },
      { title: `delete ${path}`, make: (/** @type {Place} */ { checkout }) => rmSync(join(checkout, path)) },
      {
        title: `rename ${path}`,
        make: (/** @type {Place} */ { checkout }) =>
          renameSync(join(checkout, path), join(checkout, path.replace(/[^/]*$/, 'new_$&'))),
      },
    ]);
  /** @type {(change: Change) => string} */
  const rank = ({ title }) => createHash('sha1').update(`${seed} ${title}`).digest('hex');
  return changes.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

/** The mark grows, so that its length changes too. @type {(file: string) => void} */
function edit(file) {
  const content = readFileSync(file, 'utf8');
  if (content.includes('V0')) writeFileSync(file, content.replaceAll('V0', 'V0x'));
  else appendFileSync(file, '\n');
}

/**
 * A change that leaves no export to scan is not compared, since `scan` then fails.
 * @type {(workspace: Workspace, options: { url: string, seed: number, count: number }) => Promise<Outcome[]>}
 */
export async function compareWithTool(workspace, { url, seed, count }) {
  const top = mkdtempSync(join(tmpdir(), 'buildatlas-impact-'));
  const checkout = join(top, 'checkout');
  const scratch = join(top, 'scratch');
  mkdirSync(scratch);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_CI.test(name))),
    ...workspace.environment?.(scratch),
    LC_ALL: 'C',
    BUILDATLAS_URL: url,
    BUILDATLAS_PROJECT: basename(top),
  };
  const run = runnerIn(checkout, env);
  const runInScanned = workspace.scansFreshClone ? runnerIn(join(top, 'clone'), env) : run;
  const place = { checkout, scratch, run };
  const git = (/** @type {string[]} */ ...args) =>
    succeed(run('git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args));
  const cli = (/** @type {string[]} */ ...args) => runInScanned(process.execPath, CLI, ...args);
  /** @type {Outcome[]} */
  const outcomes = [];
  try {
    writeFiles(checkout, workspace.files);
    await git('init', '-q', '-b', 'main');
    const build = await workspace.start(place);

    /** @type {(title: string) => Promise<{ rebuilt: string[], isScanned: boolean }>} */
    const commit = async (title) => {
      await git('add', '-A');
      await git('commit', '-q', '-m', title);
      const rebuilt = [...new Set(await build())].sort();
      if (workspace.scansFreshClone) {
        rmSync(join(top, 'clone'), { recursive: true, force: true });
        await git('clone', '-q', '.', '../clone');
      }
      return { rebuilt, isScanned: (await cli('scan')).status === 0 };
    };
    /** @type {(title: string, rebuilt: string[], args: string[]) => Promise<void>} */
    const compare = async (title, rebuilt, args) => {
      /** @type {{ items: { label: string }[], everything: unknown[] }} */
      const { items, everything } = JSON.parse(await succeed(cli('affected', '--json', ...args)));
      const listed = items.map(({ label }) => label);
      const missed = rebuilt.filter((label) => !listed.includes(label));
      outcomes.push({ title, rebuilt, listed, missed, isEverything: everything.length > 0 });
    };

    const first = await commit('Start');
    if (!first.isScanned || first.rebuilt.length === 0)
      throw new Error(`${workspace.name} did not build, or could not be scanned.`);
    const further = Object.entries(workspace.changes ?? {}).map(([title, make]) => ({ title, make, isEdit: false }));
    for (const { title, make, isEdit } of [...further, ...shuffledChanges(workspace, seed).slice(0, count)]) {
      await make(place);
      const { rebuilt, isScanned } = await commit(title);
      if (isScanned) await compare(title, rebuilt, ['--base', 'HEAD^']);
      if (isEdit) {
        if (!isScanned) throw new Error(`${workspace.name} could not be scanned after: ${title}`);
        await compare(`${title}, by its path alone`, rebuilt, [title.slice('edit '.length)]);
        continue;
      }
      // The build may be broken now. Undoing the change is a change too, which adds files.
      await git('revert', '--no-commit', 'HEAD');
      const undone = await commit(`undo ${title}`);
      if (!undone.isScanned) throw new Error(`${workspace.name} could not be scanned after undoing: ${title}`);
      if (isScanned) await compare(`undo ${title}`, undone.rebuilt, ['--base', 'HEAD^']);
    }
    return outcomes;
  } finally {
    await workspace.stop?.(place);
    await runnerIn(top, process.env)('chmod', '-R', 'u+w', '.');
    rmSync(top, { recursive: true, force: true });
  }
}
