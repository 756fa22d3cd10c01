import { affectsEverything } from '@/lib/model/impact-rules';
import type { BuildSystem } from '../format';
import { jvmRules } from '../reading/jvm';
import { gradleDependencies } from './dependency-report';
import { gradleLockfile } from './lockfile';
import { gradleLog } from './log';
import { scanGradle } from './scan';

export const gradle: BuildSystem = {
  id: 'gradle',
  name: 'Gradle',
  scan: scanGradle,
  isPerProject: true,
  impactRules: [
    ...jvmRules('project', ['*.gradle', '*.gradle.kts', 'gradle.properties', 'gradlew']),
    affectsEverything(
      "It holds Gradle's versions, settings or plugins.",
      ...['**/gradle/*.toml', '**/gradle/wrapper/*', 'gradle/**', '**/buildSrc/**', '**/build-logic/**'],
    ),
  ],
  formats: [gradleDependencies, gradleLockfile, gradleLog],
};
