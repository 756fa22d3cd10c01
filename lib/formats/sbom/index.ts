import type { BuildSystem } from '../format';
import { cycloneDx } from './cyclonedx';
import { cycloneDxXml } from './cyclonedx-xml';
import { spdx } from './spdx';
import { spdx3 } from './spdx-3';

export const sbom: BuildSystem = { id: 'sbom', name: 'SBOM', formats: [cycloneDx, cycloneDxXml, spdx, spdx3] };
