import type { BuildSystem } from '../format';
import { NX_RULES } from './impact-rules';
import { nxProjectGraph } from './project-graph';
import { scanNx } from './scan';
import { nxSettings } from './workspace-settings';

export const nx: BuildSystem = {
  id: 'nx',
  name: 'Nx',
  scan: scanNx,
  impactRules: NX_RULES,
  formats: [nxProjectGraph, nxSettings],
};
