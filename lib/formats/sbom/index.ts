import type { BuildSystem } from '../format';

export const sbom: BuildSystem = { id: 'sbom', name: 'SBOM', formats: [] };
