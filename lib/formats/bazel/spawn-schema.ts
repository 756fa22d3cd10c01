/** The fields of Bazel's spawn.proto that are read. Of commands and the environment, only hashes are kept. */
import { durationMs, message, timestampMs, type ValueOf } from '../reading/protobuf-message';
import { flag, integer, text } from '../reading/protobuf-types';
import { repairedText } from './repair-text';

const variable = message({ name: [1, text], value: [2, text] });
const file = message({ path: [1, repairedText], digest: [2, message({ hash: [1, text], sizeBytes: [2, integer] })] });
const metrics = message({ totalTime: [1, durationMs], startTime: [20, timestampMs] });

export const spawnExec = message({
  commandArgs: [1, text, 'repeated'],
  environmentVariables: [2, variable, 'repeated'],
  inputs: [4, file, 'repeated'],
  listedOutputs: [5, repairedText, 'repeated'],
  progressMessage: [9, repairedText],
  mnemonic: [10, text],
  actualOutputs: [11, file, 'repeated'],
  // Renamed since Bazel 4, so both spellings of JSON's key map to one field number.
  remoteCacheHit: [13, flag],
  cacheHit: [13, flag],
  status: [14, text],
  exitCode: [15, integer],
  walltime: [17, durationMs],
  targetLabel: [18, repairedText],
  metrics: [20, metrics],
});

/** The first releases of the compact log had a field for each kind of output. */
const compactOutput = message({
  fileId: [1, integer],
  directoryId: [2, integer],
  invalidOutputPath: [4, repairedText],
  outputId: [5, integer],
});
const compactSpawn = message({
  commandArgs: [1, text, 'repeated'],
  environmentVariables: [2, variable, 'repeated'],
  inputSetId: [4, integer],
  toolSetId: [5, integer],
  outputs: [6, compactOutput, 'repeated'],
  targetLabel: [7, repairedText],
  mnemonic: [8, text],
  exitCode: [9, integer],
  status: [10, text],
  cacheHit: [12, flag],
  metrics: [18, metrics],
});
const inputSet = message({
  fileIds: [1, integer, 'repeated'],
  directoryIds: [2, integer, 'repeated'],
  transitiveSetIds: [4, integer, 'repeated'],
  inputIds: [5, integer, 'repeated'],
});
export const compactEntry = message({
  id: [1, integer],
  invocation: [2, message({ id: [4, text] })],
  file: [3, file],
  directory: [4, message({ path: [1, repairedText], files: [2, file, 'repeated'] })],
  inputSet: [6, inputSet],
  spawn: [7, compactSpawn],
  runfilesTree: [10, message({ inputSetId: [2, integer] })],
});

export type SpawnFile = Partial<ValueOf<typeof file>>;
export type Spawn = Partial<Omit<ValueOf<typeof spawnExec>, 'actualOutputs'>> & { actualOutputs: readonly SpawnFile[] };
