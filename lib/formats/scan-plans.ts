/** Apart from the registry of formats, so that the command line loads no parser. */
import { scanBazel } from './bazel/scan';
import { scanBuck2 } from './buck2/scan';
import { scanCargo } from './cargo/scan';
import { scanCmake } from './cmake/scan';
import { scanConda } from './conda/scan';
import { scanGo } from './go/scan';
import { scanGradle } from './gradle/scan';
import { scanMake } from './make/scan';
import { scanMaven } from './maven/scan';
import { scanNinja } from './ninja/scan';
import { scanPackages } from './npm/scan';
import { scanNx } from './nx/scan';
import { scanPants } from './pants/scan';
import { scanPlease } from './please/scan';
import { scanPython } from './python/scan';
import type { ScanPlan } from './scan-plan';
import { scanScons } from './scons/scan';
import { scanTurbo } from './turbo/scan';
import { findUnreadEcosystems } from './unread-ecosystems';
import { scanYocto } from './yocto/scan';

export const SCAN_PLANS: ScanPlan[] = [
  scanBazel,
  scanPants,
  scanYocto,
  scanBuck2,
  scanPlease,
  scanCargo,
  scanGo,
  scanPackages,
  scanNx,
  scanTurbo,
  scanPython,
  scanGradle,
  scanMaven,
  scanConda,
  scanCmake,
  scanNinja,
  scanMake,
  scanScons,
  findUnreadEcosystems,
];
