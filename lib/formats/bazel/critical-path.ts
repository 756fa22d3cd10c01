import type { OutputRecord } from '@/lib/model/build-records';
import { LABEL_START, normaliseLabel } from './labels';

const LABEL = new RegExp(String.raw` (${LABEL_START}[^\s']+)`);
const ACTION = / action '(.*)/;

/**
 * The targets on the critical path that Bazel prints. A line names a label or a file; of files, only outputs can
 * be traced to a target, so `Compiling x.cc` gives none.
 */
export function labelsOnCriticalPath(report: string, outputs: OutputRecord[]): Set<string> {
  const labels = new Set<string>();
  const paths = new Set<string>();
  for (const line of report.split('\n')) {
    const label = LABEL.exec(line)?.[1];
    if (label) labels.add(normaliseLabel(label));
    else for (const word of ACTION.exec(line)?.[1]!.split(/[ ']/) ?? []) paths.add(withoutRoot(word));
  }
  for (const { label, path } of outputs) if (label && paths.has(withoutRoot(path))) labels.add(label);
  return labels;
}

function withoutRoot(path: string): string {
  return path.replace(/^bazel-out\/[^/]+\/[^/]+\//, '');
}
