import type { BuildSystem } from '../format';
import { GO_RULES } from './impact-rules';
import { goList } from './package-list';
import { goModGraph } from './mod-graph';
import { goTestJson } from './test-json';

export const go: BuildSystem = {
  id: 'go',
  name: 'Go',
  isPerProject: true,
  impactRules: GO_RULES,
  formats: [goList, goModGraph, goTestJson],
};
