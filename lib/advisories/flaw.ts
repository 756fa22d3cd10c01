import type { AdvisoryReport, AdvisorySeverity, AdvisoryStatus, ReportedPackage } from '@/lib/model/advisory-records';
import type { Match } from './match-package';

/** One advisory on one version of one package. */
export interface Flaw extends Match {
  /** The best known first. */
  ids: string[];
  /** As the first report names it. */
  package: ReportedPackage;
  /** Of its target; where it has none, the report's name and version. */
  label: string;
  severity: AdvisorySeverity;
  status: AdvisoryStatus;
  fixedIn: string | null;
  title: string | undefined;
  url: string | undefined;
  reason: string | undefined;
  reports: AdvisoryReport[];
}
