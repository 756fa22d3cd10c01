import type { AdvisoryReport, AdvisorySeverity, AdvisoryStatus, ReportedPackage } from '@/lib/model/advisory-records';
import type { Match } from './match-package';

/** One advisory on one version of one package. */
export interface Flaw extends Match {
  /** The best-known id first. */
  ids: string[];
  /** As the first report names it. */
  package: ReportedPackage;
  /** Its target's label; without a target, the name and version from the report. */
  label: string;
  severity: AdvisorySeverity;
  status: AdvisoryStatus;
  fixedIn: string | null;
  title: string | undefined;
  url: string | undefined;
  reason: string | undefined;
  reports: AdvisoryReport[];
}
