/** `scan` and `run` with the real Maven and Gradle, offline. A test is skipped where its tool is not installed. */
import { existsSync, readdirSync } from 'node:fs';
import { expect, needs, test } from './fixtures';
import { gitIn } from './git';

const DEBIAN_REPOSITORY = '/usr/share/maven-repo';
const PLUGIN = `${DEBIAN_REPOSITORY}/org/apache/maven/plugins/maven-dependency-plugin`;

const pom = (name, more) =>
  `<project><modelVersion>4.0.0</modelVersion><artifactId>${name}</artifactId>${more}</project>`;
const need = (group, name, version) =>
  `<dependencies><dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency></dependencies>`;
const PARENT = '<parent><groupId>shop</groupId><artifactId>top</artifactId><version>1</version></parent>';

function scanCommitted({ cli, folder }, env) {
  const { git, commit } = gitIn(folder.path);
  git('init', '-b', 'main');
  commit('Start');
  const { stdout, stderr } = cli(['scan', '--json'], { env });
  expect(JSON.parse(stdout || '{}').findings, stderr).toMatchObject([{ state: 'read' }]);
  expect(git('status', '--porcelain', '--ignored')).toBe('');
}

test("Maven: a scan leads from a library's library to modules and owners, and a failed run to its module", async ({
  cli,
  folder,
  project,
  request,
}) => {
  needs('mvn');
  test.skip(
    ![PLUGIN, `${DEBIAN_REPOSITORY}/junit/junit/4.x`].every(existsSync),
    'libmaven-dependency-plugin-java and junit4 are not installed',
  );
  const version = readdirSync(PLUGIN).find((name) => /^\d[\d.]+$/.test(name));
  const plugin = `<plugin><artifactId>maven-dependency-plugin</artifactId><version>${version}</version></plugin>`;
  folder.write({
    '.mvn/maven.config': `--offline\n-Dmaven.repo.local=${DEBIAN_REPOSITORY}\n`,
    'pom.xml': pom(
      'top',
      `<groupId>shop</groupId><version>1</version><packaging>pom</packaging><modules><module>core</module><module>app</module></modules><build><plugins>${plugin}</plugins></build>`,
    ),
    'core/pom.xml': pom(
      'core',
      `${PARENT}<name>Shop Core</name>${need('org.apache.commons', 'commons-text', 'debian')}`,
    ),
    'app/pom.xml': pom('app', PARENT + need('shop', 'core', 1)),
    CODEOWNERS: '/core/ @core\n',
  });
  scanCommitted({ cli, folder });
  expect(cli(['rdeps', 'org.apache.commons:commons-lang3']).lines).toEqual([
    'org.apache.commons:commons-text@debian',
    'shop:core@1',
    'shop:app@1',
  ]);
  expect(cli(['affected', 'core/src/main/java/A.java']).lines).toEqual(['shop:core@1', 'shop:app@1']);

  expect(cli(['run', '--', 'mvn', '-B', '-pl', 'core', 'dependency:get']).status).toBe(1);
  const api = `/api/v1/projects/${project}/builds`;
  const [build] = (await (await request.get(api)).json()).items;
  expect((await (await request.get(`${api}/${build.id}/causes`)).json()).items).toMatchObject([
    { label: 'Shop Core', target: 'shop:core@1', owners: ['@core'] },
  ]);
});

test('Gradle: a scan has the folders and the whole tree that only Gradle knows', ({ cli, folder }) => {
  needs('gradle');
  test.slow();
  const library = (name, more = '') =>
    pom(name, `<groupId>x</groupId><version>1</version><packaging>pom</packaging>${more}`);
  folder.write({
    'settings.gradle': '[\'app\', \'core\'].each { include it; project(":$it").projectDir = file("parts/$it") }',
    'build.gradle':
      "subprojects { apply plugin: 'java-library'; repositories { maven { url = rootProject.file('jars') } } }",
    'parts/app/build.gradle': "dependencies { implementation project(':core') }",
    'parts/core/build.gradle': "dependencies { api 'x:rope:1' }",
    'jars/x/rope/1/rope-1.pom': library('rope', need('x', 'knot', 1)),
    'jars/x/knot/1/knot-1.pom': library('knot'),
  });
  scanCommitted({ cli, folder }, { GRADLE_OPTS: '-Dorg.gradle.daemon=false' });
  expect(cli(['rdeps', 'x:knot']).lines).toEqual(['x:rope@1', ':core', ':app']);
  expect(cli(['affected', 'parts/core/src/main/java/A.java']).lines).toEqual([':core', ':app']);
});
