import { affectsEverything } from '@/lib/model/impact-rules';
import type { BuildSystem } from '../format';
import { jvmRules } from '../reading/jvm';
import { mavenTree, mavenTreeJson } from './dependency-tree';
import { mavenLog } from './log';
import { mavenPom } from './pom';
import { scanMaven } from './scan';

export const maven: BuildSystem = {
  id: 'maven',
  name: 'Maven',
  scan: scanMaven,
  isPerProject: true,
  impactRules: [
    ...jvmRules('module', ['pom.xml', 'mvnw']),
    affectsEverything("It holds Maven's settings.", '**/.mvn/**'),
  ],
  formats: [mavenTree, mavenTreeJson, mavenPom, mavenLog],
};
