import { shellCommand } from '@/lib/text/shell';

/** The build's own flags are left out: any of them may hold a secret. */
export function rerunCommand(label: string, isFailedTest: boolean): string {
  return isFailedTest
    ? shellCommand('bazel', 'test', label, '--test_output=errors')
    : shellCommand('bazel', 'build', label);
}
