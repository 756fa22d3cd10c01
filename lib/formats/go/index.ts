import type { BuildSystem } from '../format';
import { GO_RULES } from './impact-rules';
import { goModGraph } from './mod-graph';
import { goList } from './package-list';
import { scanGo } from './scan';
import { goTestJson } from './test-json';

export const go: BuildSystem = {
  id: 'go',
  name: 'Go',
  scan: scanGo,
  isPerProject: true,
  impactRules: GO_RULES,
  formats: [goList, goModGraph, goTestJson],
};
