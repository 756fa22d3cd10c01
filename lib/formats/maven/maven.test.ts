import { describe, expect, test } from 'vitest';
import { checkoutOf, readWithoutTools } from '@/lib/testing/checkout';
import { readFiles } from '@/lib/testing/read-files';

const TREE = String.raw`g:app:jar:1.0
+- g:core:test-jar:tests:1.0:compile
|  \- (x:knot:jar:1:compile - version managed from 0; omitted for conflict with 2)
+- x:knot:jar:2:compile (optional)
\- x:tryout:jar:8:test
   \- x:match:jar:1:test
`;
const logOf = (text) => text.replace(/^(?!\[)/gm, '[INFO] ');
const edgesOf = (read, label) => read.target(label).edges.map(({ to, type }) => `${to} ${type}`);

describe('a dependency tree', () => {
  test('leads to the version that won, and has a scope only on the edges of the module', async () => {
    const read = await readFiles({ 'app/tree.txt': TREE, 'core/target/tree.txt': 'g:core:jar:1.0\n' });
    expect(edgesOf(read, 'g:app@1.0')).toEqual(['g:core@1.0 runtime', 'x:knot@2 optional', 'x:tryout@8 dev']);
    expect(read.edges).toEqual(expect.arrayContaining(['g:core@1.0 -> x:knot@2', 'x:tryout@8 -> x:match@1']));
    expect(read.target('g:core@1.0')).toMatchObject({ kind: 'module', folder: 'core', external: undefined });
  });

  test('a plain one does not hide a runtime library below a test dependency', async () => {
    const read = await readFiles({
      'tree.txt': 'g:app:jar:1\n\\- x:tryout:jar:8:test\n   \\- x:match:jar:1:compile\n',
    });
    expect(edgesOf(read, 'g:app@1')).toEqual(['x:match@1 runtime', 'x:tryout@8 dev']);
  });

  test('is the same as DOT in a log and as JSON', async () => {
    const dot = 'digraph "g:app:jar:1" { \n\t"g:app:jar:1" -> "x:knot:jar:2:test (optional)" ; \n } ';
    const log = logOf(
      `Building The App 1\n  from apps/app/pom.xml\n--- dependency:3.8.1:tree (default-cli) @ app ---\n${dot}`,
    );
    const node = (groupId, artifactId, version, scope) => ({ groupId, artifactId, version, scope });
    const json = JSON.stringify({ ...node('g', 'app', '1', ''), children: [node('x', 'knot', '2', 'test')] });
    const fromLog = await readFiles({ 'tree.log': log });
    const fromJson = await readFiles({ 'tree.json': json });
    for (const read of [fromLog, fromJson]) expect(edgesOf(read, 'g:app@1')).toEqual(['x:knot@2 dev']);
    expect(fromLog.target('g:app@1')).toMatchObject({ folder: 'apps/app', aliases: ['The App', 'app', 'g:app'] });
  });

  test('is refused where it is cut', async () => {
    await expect(readFiles({ 'tree.txt': TREE.split('\\- x:tryout')[0] })).rejects.toMatchObject({
      code: 'truncated_input',
    });
  });
});

describe('a log', () => {
  const begin = (artifact, title) =>
    `-------< g:${artifact} >-------\nBuilding ${title} 1.0    [1/3]\n--- compiler:3:compile (default) @ x ---`;

  test('has the rows of its summary as steps, and ties an error to its module', async () => {
    const log = logOf(`Scanning for projects...
${begin('core', 'Shop Core 2.x')}
[ERROR] printed by a test that passes
Tests run: 2, Failures: 0, Errors: 0, Skipped: 0, Time elapsed: 0.5 s - in g.CoreTest
Building jar: /w/core.jar
${begin('app', 'Shop App')}
[ERROR] /w/App.java:[4,17] cannot find symbol
Reactor Summary for Shop 1.0:
Shop Core 2.x ...... SUCCESS [01:02 min]
Shop App ........... FAILURE [  2.760 s]
Shop Site .......... SKIPPED
BUILD FAILURE
Total time:  01:05 min
[ERROR] Failed to execute goal p:compile (default) on project app: Compilation failure
[ERROR] /w/App.java:[4,17] cannot find symbol
[ERROR] -> [Help 1]`);
    const [build] = (await readFiles({ 'build.log': log })).builds;
    expect(build.run).toMatchObject({ outcome: 'failure', durationMs: 65_000 });
    expect(build.steps.map(({ label, outcome, durationMs }) => `${label} ${outcome} ${durationMs}`).sort()).toEqual([
      'Shop App failure 2760',
      'Shop Core 2.x success 62000',
      'Shop Site blocked undefined',
    ]);
    expect(build.problems).toMatchObject([
      { label: 'Shop App', file: '/w/App.java', line: 4 },
      { label: 'Shop App', message: expect.stringMatching(/Compilation failure\n.*cannot find symbol$/) },
    ]);
    expect(build.tests).toMatchObject([{ label: 'Shop Core 2.x', name: 'g.CoreTest', outcome: 'passed' }]);
  });

  test.each([
    ['BUILD SUCCESS', 'success'],
    ['BUILD FAILURE', 'failure'],
    ['', 'incomplete'],
  ])('of one module, ending in "%s"', async (end, outcome) => {
    const [build] = (await readFiles({ 'build.log': logOf(`${begin('app', 'app')}\n${end}`) })).builds;
    expect([build.run.outcome, build.steps]).toMatchObject([outcome, [{ label: 'app', outcome }]]);
  });
});

test('without Maven, a scan works out what the POMs inherit, and guesses no version', async () => {
  const need = (name, more = '') =>
    `<dependency><groupId>${name.split(':')[0]}</groupId><artifactId>${name.split(':')[1]}</artifactId>${more}</dependency>`;
  const child = (name, needs) =>
    `<project><parent><groupId>g</groupId><artifactId>top</artifactId><version>\${revision}</version></parent>
     <artifactId>${name}</artifactId><dependencies>${needs}</dependencies></project>`;
  const read = await readWithoutTools(
    checkoutOf({
      'parent/pom.xml': `<project><groupId>g</groupId><artifactId>top</artifactId><version>\${revision}</version>
        <modules><module>../app</module><module>../core</module></modules>
        <properties><revision>1.0</revision><knot>2</knot></properties>
        <dependencyManagement><dependencies>${need('x:knot', '<version>${knot}</version><scope>test</scope>')}</dependencies></dependencyManagement></project>`,
      'app/pom.xml': child(
        'app',
        need('${project.groupId}:core', '<version>${project.version}</version>') + need('x:knot') + need('x:rope'),
      ),
      'core/pom.xml': child('core', ''),
      'core/src/it/sample/pom.xml': child('sample', ''),
    }),
  );
  expect(read.labels).toEqual(['g:app@1.0', 'g:core@1.0', 'g:top@1.0', 'x:knot@2', 'x:rope']);
  expect(edgesOf(read, 'g:app@1.0')).toEqual(['g:core@1.0 runtime', 'x:knot@2 dev', 'x:rope runtime']);
  expect(read.impactRules).toContainEqual(
    expect.objectContaining({
      paths: ['parent/pom.xml'],
      affects: { type: 'targets', labels: ['g:app@1.0', 'g:core@1.0'] },
    }),
  );
});
