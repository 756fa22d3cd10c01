import type { BuildSink, Collector } from '../format';
import { rerunCommand } from './rerun';

/**
 * Bazel 4's console names the BUILD file of a failed action, not its target, so the whole package is used as the root
 * cause. Build events in the same import name the target itself, and then this fallback is not needed.
 */
export class PackageFailures implements Collector {
  hasEvents = false;
  private readonly failures: { build: BuildSink; label: string }[] = [];

  add(build: BuildSink, label: string): void {
    this.failures.push({ build, label });
  }

  finish(): void {
    for (const { build, label } of this.hasEvents ? [] : this.failures) {
      build.step({ label, kind: 'package', outcome: 'failure', rerun: rerunCommand(label, false) });
    }
  }
}
