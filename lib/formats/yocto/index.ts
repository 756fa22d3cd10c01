import type { BuildSystem } from '../format';
import { yoctoBuildList } from './build-list';
import { yoctoBuildhistory } from './buildhistory';
import { yoctoBuildstats } from './buildstats';
import { yoctoLog } from './console-log';
import { yoctoCveJson, yoctoCveText } from './cve-check';
import { YOCTO_RULES } from './impact-rules';
import { yoctoRootListing } from './listing';
import { yoctoImageManifest, yoctoLicenceManifest, yoctoPackageManifest } from './manifests';
import { yoctoPkgdata } from './pkgdata';
import { yoctoRecipeGraph } from './recipe-graph';
import { scanYocto } from './scan';
import { yoctoSpdx2 } from './spdx-2';
import { yoctoSpdx3 } from './spdx-3';
import { yoctoTaskGraph } from './task-graph';
import { yoctoTestData } from './test-data';

export const yocto: BuildSystem = {
  id: 'yocto',
  name: 'Yocto',
  scan: scanYocto,
  impactRules: YOCTO_RULES,
  formats: [
    yoctoTaskGraph,
    yoctoPkgdata,
    yoctoBuildhistory,
    yoctoImageManifest,
    yoctoLicenceManifest,
    yoctoPackageManifest,
    yoctoTestData,
    yoctoRootListing,
    yoctoCveJson,
    yoctoCveText,
    yoctoLog,
    yoctoBuildstats,
    yoctoSpdx2,
    yoctoSpdx3,
    yoctoRecipeGraph,
    yoctoBuildList,
  ],
};
