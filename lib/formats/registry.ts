import { advisories } from './advisories';
import { bazel } from './bazel';
import { buck2 } from './buck2';
import { buildatlas } from './buildatlas';
import { cargo } from './cargo';
import { cmake } from './cmake';
import { codeowners } from './codeowners';
import { conda } from './conda';
import type { BuildSystem, Format } from './format';
import { go } from './go';
import { gradle } from './gradle';
import { graphviz } from './graphviz';
import { junit } from './junit';
import { log } from './log';
import { make } from './make';
import { maven } from './maven';
import { ninja } from './ninja';
import { npm } from './npm';
import { nx } from './nx';
import { oci } from './oci';
import { pants } from './pants';
import { please } from './please';
import { pnpm } from './pnpm';
import { python } from './python';
import { sbom } from './sbom';
import { scons } from './scons';
import { slsa } from './slsa';
import { tox } from './tox';
import { turbo } from './turbo';
import { yarn } from './yarn';
import { yocto } from './yocto';

/** In the order that the first-run page and the docs list them. */
export const SYSTEMS: readonly BuildSystem[] = [
  bazel,
  pants,
  yocto,
  oci,
  buck2,
  please,
  cargo,
  go,
  npm,
  pnpm,
  yarn,
  nx,
  turbo,
  python,
  gradle,
  maven,
  conda,
  make,
  ninja,
  cmake,
  scons,
  tox,
  junit,
  sbom,
  advisories,
  slsa,
  graphviz,
  codeowners,
  log,
  buildatlas,
];

/** In the order that their detectors run. */
export const FORMATS: readonly Format[] = SYSTEMS.flatMap(({ formats }) => formats).sort(
  (a, b) => (a.looseness ?? 0) - (b.looseness ?? 0),
);
