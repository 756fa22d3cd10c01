import { impactRulesStep, projectAtRoot, words, type RunStep, type ScanPlan } from '../scan-plan';
import { WITH_BUILD_FILES } from './impact-rules';
import { readBazelRules } from './workspace-files';

const FLAGS = words('--noimplicit_deps --order_output=no --keep_going --output=streamed_proto');

export const scanBazel: ScanPlan = (checkout) =>
  projectAtRoot(checkout, 'Bazel', ['MODULE.bazel', 'WORKSPACE', 'WORKSPACE.bazel'], () => {
    const query: RunStep = {
      run: [
        'bazel',
        'query',
        WITH_BUILD_FILES,
        ...FLAGS,
        ...(checkout.has('MODULE.bazel.lock') ? ['--lockfile_mode=off'] : []),
      ],
      saveAs: 'query.pb',
      // With --keep_going, 3 means that some packages could not be loaded.
      alsoFine: [3],
      // Bazel 7 writes both, even beside a WORKSPACE. Only a lockfile shows that it knows the flag that prevents it.
      restores: ['MODULE.bazel', 'MODULE.bazel.lock'],
      knownFailures: [
        [
          /only supported from within a workspace|Unrecognized option: --lockfile_mode/,
          { reason: 'This Bazel is too old for MODULE.bazel.', remedy: 'Install Bazelisk, and scan again.' },
        ],
      ],
    };
    return [query, impactRulesStep('bazel', checkout, readBazelRules)];
  });
