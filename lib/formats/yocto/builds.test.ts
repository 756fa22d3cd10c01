import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';
import { RecipeNames } from './recipe-names';

const SUMMARY = "NOTE: Tasks Summary: Attempted 2 tasks of which 0 didn't need to be rerun and all succeeded.";
const event = (fullName: string, task: string, what: string) => `NOTE: recipe ${fullName}: task ${task}: ${what}`;

async function readLog(...lines: string[]) {
  const { builds } = await readFiles({ 'console.log': ['Loading cache...done.', ...lines, ''].join('\n') });
  const build = builds[0]!;
  return { ...build, outcomes: build.steps.map(({ label, outcome }) => `${label} ${outcome}`) };
}

describe('a log', () => {
  const failure = [
    'ERROR: till-native-1.0-r0 do_compile: oe_runmake failed',
    'ERROR: Logfile of failure stored in: /b/tmp/work/x86/till-native/1.0/temp/log.do_compile.7',
    'Log data follows:',
    ...Array.from({ length: 100 }, (_, at) => `| CC before${at}.o`),
    "| till.c:4:2: error: 'price' undeclared",
    ...Array.from({ length: 100 }, (_, at) => `| CC after${at}.o`),
  ];
  const exit = "ERROR: Task (virtual:native:/l/till_1.0.bb:do_compile) failed with exit code '1'";

  it("makes one problem of a failed task, with the compiler's complaint", async () => {
    const name = 'till-native-1.0-r0';
    const build = await readLog(
      event(name, 'do_compile', 'Started'),
      ...failure,
      event(name, 'do_compile', 'Failed'),
      exit,
    );
    expect(build.run.outcome).toBe('failure');
    expect(build.steps).toMatchObject([{ label: 'till-native:do_compile', rerun: 'bitbake -c compile till-native' }]);
    expect(build.problems).toMatchObject([{ label: 'till-native:do_compile', file: 'till.c', line: 4, logLine: 3 }]);
    expect(build.problems[0]!.message).toContain("'price' undeclared");
    expect(build.problems[0]!.message.split('\n').length).toBeLessThan(90);
  });

  it('finds the failed task on a terminal, and drops the progress display', async () => {
    const build = await readLog('0: till-native-1.0-r0 do_compile - 3s (pid 7)', ...failure, exit);
    expect(build.outcomes).toEqual(['till-native:do_compile failure']);
    expect(build.problems).toHaveLength(1);
    expect(build.log.join()).not.toContain('(pid 7)');
  });

  it.each([
    ['an error names it', ['ERROR: mc:r5:boot-1.0-r0 do_compile: oe_runmake failed'], false],
    ['only the last line does', [], false],
    ['the other has ended first', [], true],
  ])('fails the right one of two configurations, where %s', async (_, errors, isLast) => {
    const [started, failed, passed] = ['Started', 'Failed', 'Succeeded'].map((what) =>
      event('boot-1.0-r0', 'do_compile', what),
    );
    const ending = [...errors, failed, "ERROR: Task (mc:r5:/l/boot_1.0.bb:do_compile) failed with exit code '1'"];
    const build = await readLog(
      'NOTE: Running task 1 of 2 (/l/boot_1.0.bb:do_compile)',
      'NOTE: Running task 2 of 2 (mc:r5:/l/boot_1.0.bb:do_compile)',
      started,
      started,
      ...(isLast ? [passed, ...ending] : [...ending, passed]),
    );
    expect(build.outcomes).toEqual(['boot:do_compile success', 'mc:r5:boot:do_compile failure']);
  });

  it.each([
    "ERROR:  OE-core's config sanity checker detected a potential misconfiguration.\n    the cause",
    'ERROR: Layer shop is not compatible with the core layer which only supports these series: the cause',
    'ERROR: The following required tools (as specified by HOSTTOOLS) appear to be unavailable in PATH:\n  the cause',
    'ERROR: the cause\nERROR: Unable to parse /l/conf/layer.conf',
    'ERROR: the cause\n\nSummary: There was 1 ERROR message, returning a non-zero exit code.',
  ])('is a failure if BitBake stops at its start: %j', async (text) => {
    const { run, problems } = (await readFiles({ log: `${text}\n` })).builds[0]!;
    expect([run.outcome, problems[0]!.message]).toEqual(['failure', expect.stringContaining('the cause')]);
  });

  it("takes an error before or after the run for BitBake's only if BitBake counts it", async () => {
    const log = `ERROR: pip found a conflict\nLoading cache...done.\n${SUMMARY}\nERROR: No files to upload\n`;
    expect((await readFiles({ log })).builds).toMatchObject([{ run: { outcome: 'success' }, problems: [] }]);
    const counted = `${log}Summary: There was 1 ERROR message, returning a non-zero exit code.\n`;
    expect((await readFiles({ log: counted })).builds).toMatchObject([
      { run: { outcome: 'failure' }, problems: [{ logLine: 4 }] },
    ]);
  });

  it('reads the wording of 1.7', async () => {
    const build = await readLog(
      'NOTE: Running task 1 of 2 (ID: 9, /l/m4_1.4.bb, do_compile)',
      event('m4-1.4-r0', 'do_compile', 'Started'),
      'ERROR: Function failed: do_compile (log file is located at /w/m4/1.4-r0/temp/log.do_compile.5)',
      'ERROR: Logfile of failure stored in: /w/m4/1.4-r0/temp/log.do_compile.5',
      event('m4-1.4-r0', 'do_compile', 'Failed'),
      "ERROR: Task 9 (/l/m4_1.4.bb, do_compile) failed with exit code '1'",
    );
    expect(build.outcomes).toEqual(['m4:do_compile failure']);
    expect(build.problems).toMatchObject([{ label: 'm4:do_compile', logLine: 4 }]);
  });

  it('fails a task that was killed, in its own configuration', async () => {
    const build = await readLog(
      'NOTE: Running task 1 of 2 (mc:rescue:/l/gcc-cross_13.bb:do_compile)',
      event('gcc-cross-arm-13.1-r0', 'do_compile', 'Started'),
      "ERROR: Task (mc:rescue:/l/gcc-cross_13.bb:do_compile) failed with exit code '137'",
    );
    expect(build.outcomes).toEqual(['mc:rescue:gcc-cross-arm:do_compile failure']);
  });

  it('counts the cache, and does not fail for a restore that failed', async () => {
    const build = await readLog(
      'Initialising tasks...Sstate summary: Wanted 5 Local 2 Mirrors 1 Missed 2 Current 9',
      event('a-1-r0', 'do_package_setscene', 'Succeeded'),
      event('b-1-r0', 'do_package_setscene', 'Failed'),
      "WARNING: Setscene task (/l/b_1.bb:do_package_setscene) failed with exit code '1' - real task will be run instead",
      'NOTE: Running noexec task 2 of 2 (/l/b_1.bb:do_build)',
      SUMMARY,
    );
    expect(build.run).toMatchObject({ outcome: 'success', cacheHits: 3, cacheLookups: 5 });
    expect(build.steps).toMatchObject([{ cached: true }, { cached: false, outcome: 'skipped' }]);
  });

  it.each([
    ['failure', ['ERROR: No new tasks can be executed', SUMMARY]],
    ['failure', ['Parsing recipes...ERROR: ParseError at /l/a.bb:3: unparsed line']],
    ['incomplete', [event('a-1-r0', 'do_fetch', 'Started')]],
    ['incomplete', ['Keyboard Interrupt, closing down...', SUMMARY]],
    ['incomplete', [SUMMARY, 'Loading cache...done.']],
  ])('ends in %s after %j', async (outcome, lines) => {
    expect((await readLog(...lines)).run.outcome).toBe(outcome);
  });

  it('is not the environment that bitbake -e prints', async () => {
    await expect(readLog('# INCLUDE HISTORY:', 'TOKEN="CANARY"')).rejects.toMatchObject({ code: 'unknown_format' });
  });
});

describe('buildstats', () => {
  const stats = (stamp: number, summary: string, task: string, end: string) => ({
    [`stats/${stamp}/build_stats`]: `Host Info: Linux \nBuild Started: ${stamp}.00 \n${summary}`,
    [`stats/${stamp}/a-1_2.0-r0/${task}`]: `Event: TaskStarted \nStarted: ${stamp + 1}.50 \n${end}`,
  });
  const failed = stats(
    100,
    'Failed at: a-1_2.0-r0 at task: do_fetch \nElapsed time: 4.25 seconds \n',
    'do_fetch',
    'Status: FAILED \nEnded: 103.00 \n',
  );
  const stopped = stats(200, '', 'do_patch', '');

  it('makes one build with its log', async () => {
    const { builds } = await readFiles({
      'console.log': example('yocto/after/console.log.gz'),
      'buildstats.tar': example('yocto/after/buildstats.tar.gz'),
    });
    expect(builds).toMatchObject([{ run: { outcome: 'success', durationMs: 54260, toolVersion: '2.8.1' } }]);
    expect(builds[0]!.steps.map(({ durationMs }) => typeof durationMs)).toEqual(Array(56).fill('number'));
  });

  it('makes a build of each stamp, and guesses no end for a stopped one', async () => {
    const { builds } = await readFiles({ ...failed, ...stopped });
    expect(builds).toMatchObject([
      {
        run: { outcome: 'failure', durationMs: 4250 },
        steps: [{ label: 'a:do_fetch', startMs: 1500, durationMs: 1500 }],
      },
      { run: { outcome: 'incomplete' }, steps: [{ outcome: 'incomplete', durationMs: undefined }] },
    ]);
  });

  it('gives a log to the stamp that ran the same tasks', async () => {
    const { builds } = await readFiles({ ...failed, ...stopped, log: event('a-1_2.0-r0', 'do_patch', 'Started') });
    const logged = builds.map(({ steps, log }) => `${steps[0]!.label} ${log.length}`);
    expect(logged.sort()).toEqual(['a:do_fetch 0', 'a:do_patch 1']);
  });
});

describe('the recipe in a full name', () => {
  it.each([
    ['glib-2.0-native-1_2.78.4-r0', 'glib-2.0-native'],
    ['gcc-source-13.4.0-13.4.0-r0', 'gcc-source-13.4.0'],
    ['gcc-cross-x86_64-13.4.0-r0', 'gcc-cross-x86_64'],
    ['linux-board-4.9-vendor-v2017.3+git-r0', 'linux-board'],
    ['u-boot-v2020.01-vendor-r0', 'u-boot'],
    ['tools-git-r0', 'tools'],
    ['known-1.0-20260101-r0', 'known'],
    ['known-extra-1.0-r0', 'known-extra'],
  ])('%s is %s', (fullName, recipe) => {
    const names = new RecipeNames();
    names.add('known');
    expect(names.recipeOf(fullName)).toBe(recipe);
  });
});
