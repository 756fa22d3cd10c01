import type { BuildSystem } from '../format';
import { yoctoBuildList } from './build-list';
import { yoctoPkgdata } from './pkgdata';
import { yoctoTaskGraph } from './task-graph';

export const yocto: BuildSystem = {
  id: 'yocto',
  name: 'Yocto',
  formats: [yoctoTaskGraph, yoctoPkgdata, yoctoBuildList],
};
