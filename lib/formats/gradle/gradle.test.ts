import { describe, expect, test } from 'vitest';
import { checkoutOf, readWithoutTools } from '@/lib/testing/checkout';
import { readFiles } from '@/lib/testing/read-files';

const RULE = '-'.repeat(60);
const REPORT = String.raw`> Task :app:dependencies

${RULE}
Project ':app' - The shop
${RULE}

implementation - Implementation dependencies. (n)
\--- project core (n)

runtimeClasspath - Runtime classpath of source set 'main'.
+--- project :core
|    \--- g:rope:{strictly [1, 2[; prefer 1} -> 1.5
|         +--- g:knot:1 -> h:knot:2
|         \--- g:limit:3 (c)
+--- g:old:1 -> project :core (*)
\--- g:rope -> 1.5 (*)

testRuntimeClasspath - Runtime classpath of source set 'test'.
+--- g:rope:1.5 (*)
\--- g:tryout FAILED

`;
const LOCKFILE =
  '# This is a Gradle generated file for dependency locking.\ng:rope:1.5=compileClasspath,runtimeClasspath\ng:cover:1=jacocoAnt\nempty=\n';

const edgesOf = (read, label) => read.target(label).edges.map(({ to, type }) => `${to} ${type}`);

describe('a dependency report', () => {
  test('gives what was chosen, and not what was asked for, constrained or only declared', async () => {
    const read = await readFiles({ 'dependencies.txt': REPORT });
    expect(read.labels).toEqual([':app', ':core', 'g:rope@1.5', 'g:tryout', 'h:knot@2']);
    expect(edgesOf(read, ':app')).toEqual([':core runtime', 'g:rope@1.5 runtime', 'g:tryout dev']);
    expect(read.warnings).toEqual([expect.stringContaining('could not resolve 1 library, such as g:tryout')]);
  });

  test('is refused where it is cut inside a tree', async () => {
    await expect(readFiles({ 'dependencies.txt': REPORT.split('+--- g:old')[0] })).rejects.toMatchObject({
      code: 'truncated_input',
    });
  });
});

test('a lockfile is of the project in whose folder it lies', async () => {
  const read = await readFiles({ 'repo/gradle.lockfile': LOCKFILE, 'repo/a/b/gradle.lockfile': LOCKFILE });
  expect(edgesOf(read, ':a:b')).toEqual(['g:cover@1 dev', 'g:rope@1.5 runtime']);
  expect(read.labels).toContain(':');
});

describe('a log', () => {
  const LOG = `> Task :core:compileKotlin FROM-CACHE
> Task :app:test
> Task :app:compileKotlin
w: file:///src/App.kt:7:3 Unused

> Task :app:test

ShopTest > pays() FAILED
    AssertionError at ShopTest.java:4

> Task :app:test FAILED
> Task :app:javadoc NO-SOURCE

FAILURE: Build failed with an exception.

* What went wrong:
Execution failed for task ':app:test'.
> There were failing tests.

* Try:
> Run with --scan.

BUILD FAILED in 1m 2s
`;

  test('has a step for each task, however often its header comes', async () => {
    const [build] = (await readFiles({ 'build.log': LOG })).builds;
    expect(build.run).toMatchObject({ outcome: 'failure', durationMs: 62_000 });
    expect(
      Object.fromEntries(build.steps.map(({ label, outcome, cached }) => [label, cached ? 'cached' : outcome])),
    ).toEqual({
      ':core:compileKotlin': 'cached',
      ':app:compileKotlin': 'success',
      ':app:test': 'failure',
      ':app:javadoc': 'skipped',
    });
    expect(build.tests).toMatchObject([{ label: ':app:test', name: 'ShopTest > pays()', outcome: 'failed' }]);
    expect(build.problems.map(({ message }) => message).sort()).toEqual([
      "Execution failed for task ':app:test'.\n> There were failing tests.",
      'ShopTest > pays() FAILED\n    AssertionError at ShopTest.java:4',
      'w: file:///src/App.kt:7:3 Unused',
    ]);
  });

  test('without its end, says nothing of the tasks that may still run', async () => {
    const [build] = (await readFiles({ 'build.log': '> Task :a:test\n    BUILD SUCCESSFUL in 1s\n' })).builds;
    expect([build.run.outcome, build.steps[0].outcome]).toEqual(['incomplete', 'incomplete']);
  });
});

test('without Gradle, a scan reads settings, scripts, the catalog and lockfiles', async () => {
  const read = await readWithoutTools(
    checkoutOf({
      'settings.gradle': `include 'app',\n  ':data-store' // , 'gone'\nproject(':data-store').projectDir = file('libs/store')`,
      'gradle/libs.versions.toml':
        '[versions]\nknot = "2"\n[libraries]\nknot-core = { module = "h:knot", version.ref = "knot" }\n',
      'app/build.gradle.kts': `buildscript { dependencies { classpath("g:plugin:1") } }
        dependencies {
          implementation(projects.dataStore) { exclude(group = "g", module = "x") }
          // api("g:comment:1")
          testImplementation(
            libs.knot.core)
          compileOnly("g:marks:$marks")
        }`,
      'libs/store/build.gradle': "dependencies { api 'g:rope:1.+' }",
      'libs/store/gradle.lockfile': LOCKFILE,
      'other/settings.gradle': '',
      'buildSrc/settings.gradle': '',
    }),
  );
  expect(edgesOf(read, ':app')).toEqual([':data-store runtime', 'g:marks build', 'h:knot@2 dev']);
  expect(read.target(':data-store')).toMatchObject({
    folder: 'libs/store',
    edges: [{ to: 'g:cover@1' }, { to: 'g:rope@1.5', via: 'api' }],
  });
  expect(read.labels.filter((label) => label.startsWith(':'))).toEqual([':', ': (other)', ':app', ':data-store']);
});
