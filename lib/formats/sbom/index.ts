import type { BuildSystem } from '../format';
import { cycloneDx } from './cyclonedx';
import { spdx } from './spdx';

export const sbom: BuildSystem = { id: 'sbom', name: 'SBOM', formats: [cycloneDx, spdx] };
