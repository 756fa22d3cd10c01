import type { BuildSystem } from '../format';
import { cargoAudit } from './cargo-audit';
import { grype } from './grype';
import { npmAudit } from './npm-audit';
import { openVex } from './openvex';
import { osvScanner } from './osv-scanner';
import { trivy } from './trivy';

export const advisories: BuildSystem = {
  id: 'advisories',
  name: 'Vulnerability reports',
  formats: [osvScanner, grype, trivy, npmAudit, cargoAudit, openVex],
};
