import type { BuildSystem } from '../format';
import { bazelAqueryJson, bazelAqueryProto } from './aquery';
import { bazelConsoleLog } from './console-log';
import { bazelEventsBinary, bazelEventsJson } from './events';
import { bazelExecutionLogBinary, bazelExecutionLogCompact, bazelExecutionLogJson } from './execution-log';
import { BAZEL_RULES } from './impact-rules';
import { bazelModuleGraph } from './module-graph';
import { bazelModuleLock } from './module-lock';
import { bazelProfile } from './profile';
import { bazelQueryDot } from './query-dot';
import { bazelCqueryJson, bazelQueryJson } from './query-json';
import { bazelQueryLabelKind } from './query-label-kind';
import { bazelCqueryProto, bazelQueryProto, bazelQueryStreamedProto } from './query-proto';
import { bazelQueryXml } from './query-xml';
import { scanBazel } from './scan';
import { bazelTestlogs } from './testlogs';

export const bazel: BuildSystem = {
  id: 'bazel',
  name: 'Bazel',
  scan: scanBazel,
  impactRules: BAZEL_RULES,
  formats: [
    bazelQueryStreamedProto,
    bazelQueryXml,
    bazelQueryProto,
    bazelQueryJson,
    bazelQueryDot,
    bazelQueryLabelKind,
    bazelCqueryProto,
    bazelCqueryJson,
    bazelAqueryProto,
    bazelAqueryJson,
    bazelModuleGraph,
    bazelModuleLock,
    bazelEventsJson,
    bazelEventsBinary,
    bazelTestlogs,
    bazelConsoleLog,
    bazelProfile,
    bazelExecutionLogJson,
    bazelExecutionLogBinary,
    bazelExecutionLogCompact,
  ],
};
