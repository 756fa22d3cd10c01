import type { ScanPlan } from '../scan-plan';

export const scanConda: ScanPlan = (checkout) =>
  checkout.glob('conda-meta').map((file) => ({ ecosystem: 'conda', file, attempts: [{ steps: [{ read: file }] }] }));
