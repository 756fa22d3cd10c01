import { beforeAll, expect, test } from 'vitest';
import { readPantsRules } from '@/lib/formats/pants/settings-files';
import { peekExport } from '@/lib/testing/exports';
import { ImpactProject, scanned } from '@/lib/testing/impact';

const file = (path: string, ...dependencies: string[]) => ({
  target_type: 'python_source',
  sources: [path],
  source_raw: path,
  dependencies,
});
const requirement = (name: string, resolve: string | null) => ({
  target_type: 'python_requirement',
  requirements: [name],
  resolve,
});
const PEEK = peekExport({
  'src/till:till': {
    target_type: 'python_sources',
    dependencies: ['src/till/cart.py'],
    sources: ['src/till/cart.py'],
    sources_raw: ['**/*.py', '!**/*_test.py'],
  },
  'src/till/cart.py': file('src/till/cart.py', 'deps:six'),
  'src/report/sum.py': file('src/report/sum.py', 'deps:attrs'),
  'jobs/run.py': file('jobs/run.py', 'deps:numpy'),
  'deps:six': requirement('six', 'web'),
  'deps:attrs': requirement('attrs', null),
  'deps:numpy': requirement('numpy', 'science'),
  'deps/web.lock:_web_lockfile': { target_type: '_lockfile', sources: ['deps/web.lock'] },
});

let project: ImpactProject;
beforeAll(async () => (project = await ImpactProject.of({ peek: PEEK })));

test.each([
  ['src/till/old/tax.py', ['src/till/cart.py']],
  ['src/till/old/tax_test.py', []],
  ['src/BUILD', ['src/report/sum.py', 'src/till/cart.py']],
  ['jobs/pytest.ini', ['jobs/run.py']],
  ['deps/web.lock', ['deps/web.lock:_web_lockfile', 'deps:attrs', 'deps:six', 'src/report/sum.py', 'src/till/cart.py']],
])('%s affects %j', async (path, labels) => {
  expect(await project.affectedBy(path)).toEqual(labels);
});

test('the settings, the root BUILD file and what pants.toml names affect everything', async () => {
  const settings = `[GLOBAL]\nbuild_file_prelude_globs = ["macros/*.py"]\npythonpath = ["%(buildroot)s/plugins"]
[pytest]\nargs = ["--config=ci/test.cfg"]\n[python.resolves]\nweb = "deps/web.lock"\n`;
  const checkout = await ImpactProject.of({
    peek: PEEK,
    ...scanned('pants', readPantsRules, { 'pants.toml': settings, 'ci/test.cfg': '', 'deps/web.lock': '' }),
  });
  const global = ['pants.toml', 'BUILD', 'macros/service.py', 'plugins/docs/register.py', 'ci/test.cfg'];
  expect((await checkout.impact({ paths: [...global, 'deps/web.lock', 'jobs/run.py'] })).global).toEqual(global);
});
