import type { BuildSystem } from '../format';
import { pantsDependencies, pantsDependents } from './adjacency';
import { pantsPaths } from './dependency-paths';
import { pantsDockerInfo } from './docker-info';
import { PANTS_RULES } from './impact-rules';
import { pantsLog } from './log';
import { pantsPeek } from './peek';
import { pantsLockMetadata, pexLock } from './pex-lock';
import { scanPants } from './scan';
import { pantsStats } from './stats';
import { pantsV1Depmap } from './v1-depmap';
import { pantsV1Export } from './v1-export';
import { pantsV1Log } from './v1-log';
import { pantsV1Stats } from './v1-stats';
import { pantsWorkunits } from './workunits';

export const pants: BuildSystem = {
  id: 'pants',
  name: 'Pants',
  scan: scanPants,
  impactRules: PANTS_RULES,
  formats: [
    pantsPeek,
    pexLock,
    pantsLockMetadata,
    pantsLog,
    pantsDependencies,
    pantsDependents,
    pantsPaths,
    pantsWorkunits,
    pantsStats,
    pantsDockerInfo,
    pantsV1Export,
    pantsV1Depmap,
    pantsV1Log,
    pantsV1Stats,
  ],
};
