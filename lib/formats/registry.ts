import { bazelEventsJson } from './bazel/events-json';
import { bazelQueryXml } from './bazel/query-xml';
import { gitHubCodeowners, gitLabCodeowners } from './codeowners/codeowners';
import type { Format } from './format';
import { nxProjectGraph } from './nx/project-graph';
import { pantsPeek } from './pants/peek';
import { yoctoBuildList } from './yocto/build-list';
import { yoctoPkgdata } from './yocto/pkgdata';
import { yoctoTaskGraph } from './yocto/task-graph';

/** Every format. The first whose detector says yes reads a file, so the loosest detectors come last. */
export const FORMATS: readonly Format[] = [
  bazelQueryXml,
  bazelEventsJson,
  pantsPeek,
  yoctoTaskGraph,
  yoctoPkgdata,
  yoctoBuildList,
  nxProjectGraph,
  gitLabCodeowners,
  gitHubCodeowners,
];

export const SYSTEM_NAMES: Readonly<Record<string, string>> = {
  bazel: 'Bazel',
  pants: 'Pants',
  yocto: 'Yocto',
  nx: 'Nx',
  codeowners: 'CODEOWNERS',
};
