import { expect, test } from 'vitest';
import { example } from '@/lib/testing/read-files';
import { fixture, readBuild } from './testing/inputs';

const profile = fixture('profile.json');

test('each action is a step, timed from the launch, and there is no outcome', async () => {
  const { run, steps } = await readBuild({ profile });
  expect(run).toMatchObject({ outcome: 'unknown', durationMs: 16337, runId: '5627c5d0-4955-4e74-b24a-d58e38ef266c' });
  expect(steps).toHaveLength(110);
  expect(steps[0]).toMatchObject({ label: '//services/gateway:gateway', startMs: 4307, durationMs: 240 });
  expect(steps.find(({ kind }) => kind === 'Compiling libraries/shared/shared.cc')?.critical).toBe(true);
  expect(steps.filter(({ critical }) => critical)).toHaveLength(10);
});

test('a profile joins the events of its run', async () => {
  const { run, step } = await readBuild({ profile, bep: example('bazel/bep-green.json.gz') });
  expect(run.outcome).toBe('success');
  expect(step('//services/gateway:gateway')).toMatchObject({ outcome: 'success', startMs: 4307 });
});

test('a cut profile is an incomplete build, and a misshapen event is passed over', async () => {
  expect((await readBuild({ p: profile.subarray(0, profile.length >> 1) })).run.outcome).toBe('incomplete');
  const { warnings } = await readBuild({ p: `${profile}`.replace('"ts":-337000', '"ts":"x"') });
  expect(warnings).toEqual([expect.stringContaining('the field "ts"')]);
});
