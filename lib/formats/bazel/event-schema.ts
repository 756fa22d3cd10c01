/**
 * The fields of a build event that are read. This is the allow-list: an event stream holds the builder's whole
 * environment, and whatever is not named here is dropped. False, 0 and an enum's first value are left out by Bazel.
 */
import { durationMs, message, timestampMs, type ValueOf } from '../reading/protobuf-message';
import { enumeration, flag, integer, text, textInBytes } from '../reading/protobuf-types';
import { repairedText } from './repair-text';

const label = [1, repairedText] as const;
const failureDetail = message({ message: [1, text] });
const fileSetId = message({ id: [1, text] });
const entry = message({ key: [1, text], value: [2, text] });
const file = message({
  name: [1, repairedText],
  pathPrefix: [4, text, 'repeated'],
  digest: [5, text],
  length: [6, integer],
});

const testStatus = enumeration([
  'NO_STATUS',
  'PASSED',
  'FLAKY',
  'TIMEOUT',
  'FAILED',
  'INCOMPLETE',
  'REMOTE_FAILURE',
  'FAILED_TO_BUILD',
  'TOOL_HALTED_BEFORE_TESTING',
]);
const abortReason = enumeration({
  3: 'REMOTE_ENVIRONMENT_FAILURE',
  5: 'LOADING_FAILURE',
  6: 'ANALYSIS_FAILURE',
  7: 'SKIPPED',
  8: 'NO_ANALYZE',
  9: 'NO_BUILD',
});

const eventId = message({
  pattern: [4, message({ pattern: [1, repairedText, 'repeated'] })],
  targetCompleted: [5, message({ label })],
  actionCompleted: [6, message({ primaryOutput: [1, repairedText], label: [2, repairedText] })],
  testSummary: [7, message({ label })],
  testResult: [8, message({ label, attempt: [4, integer] })],
  namedSet: [13, fileSetId],
  targetConfigured: [16, message({ label, aspect: [2, text] })],
  configuredLabel: [21, message({ label })],
});

/** Of an event's children, only those about the causes of its failure. */
const causeId = message({ unconfiguredLabel: [19, message({ label })], configuredLabel: [21, message({ label })] });

const started = message({
  uuid: [1, text],
  startTimeMillis: [2, integer],
  buildToolVersion: [3, text],
  command: [5, text],
  workspaceDirectory: [7, text],
  startTime: [9, timestampMs],
});
const finished = message({
  overallSuccess: [1, flag],
  finishTimeMillis: [2, integer],
  exitCode: [3, message({ name: [1, text] })],
  finishTime: [5, timestampMs],
  failureDetail: [6, failureDetail],
});
const action = message({
  success: [1, flag],
  label: [5, repairedText],
  failureDetail: [11, failureDetail],
  startTime: [12, timestampMs],
  endTime: [13, timestampMs],
});
const testResult = message({
  testAttemptDurationMillis: [3, integer],
  cachedLocally: [4, flag],
  testAttemptStartMillisEpoch: [6, integer],
  executionInfo: [8, message({ cachedRemotely: [6, flag] })],
  testAttemptStart: [10, timestampMs],
  testAttemptDuration: [11, durationMs],
});
const outputGroup = message({ name: [1, text], fileSets: [3, fileSetId, 'repeated'] });
const actionSummary = message({ runnerCount: [6, message({ name: [1, text], count: [2, integer] }), 'repeated'] });

export const buildEvent = message({
  id: [1, eventId],
  children: [2, causeId, 'repeated'],
  progress: [3, message({ stdout: [1, text], stderr: [2, text] })],
  aborted: [4, message({ reason: [1, abortReason], description: [2, text] })],
  started: [5, started],
  action: [7, action],
  completed: [8, message({ success: [1, flag], outputGroup: [2, outputGroup, 'repeated'] })],
  testSummary: [9, message({ overallStatus: [5, testStatus] })],
  testResult: [10, testResult],
  finished: [14, finished],
  namedSetOfFiles: [15, message({ files: [1, file, 'repeated'], fileSets: [2, fileSetId, 'repeated'] })],
  configured: [18, message({ targetKind: [1, text], testSize: [2, enumeration(['UNKNOWN'])] })],
  buildToolLogs: [23, message({ log: [1, message({ name: [1, text], contents: [3, textInBytes] }), 'repeated'] })],
  buildMetrics: [24, message({ actionSummary: [1, actionSummary] })],
  // These three are searched for the commit, the branch and secrets to redact. Nothing else in them is kept.
  unstructuredCommandLine: [12, message({ args: [1, text, 'repeated'] })],
  workspaceStatus: [16, message({ item: [1, entry, 'repeated'] })],
  buildMetadata: [26, message({ metadata: [1, entry, 'repeated'] })],
});

export type BuildEvent = ValueOf<typeof buildEvent>;
