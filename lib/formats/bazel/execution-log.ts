/** `--execution_log_json_file`, `--execution_log_binary_file` and `--execution_log_compact_file`. */
import type { Format, Probe } from '../format';
import { ParseError } from '../parse-error';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { OddEntries } from '../reading/odd-entries';
import { readDelimited } from '../reading/protobuf-streams';
import { DELIMITED, WireReader } from '../reading/protobuf-wire';
import { bytePattern, startsWith } from './binary-head';
import { SpawnLog } from './spawn-log';
import { compactEntry, spawnExec, type SpawnFile } from './spawn-schema';

const FIRST_ARGUMENT = bytePattern(String.raw`^#\x0a#[\w/.]`);
/** The entry for the invocation, which names the hash function. */
const COMPACT_OPENING = bytePattern(String.raw`^#(?:\x08#)?\x12#\x0a#(?:SHA-?\d|BLAKE3)`);
const LISTED_OUTPUTS_FIELD = 5;
/** Random text does not have this many fields in the right order. */
const CONVINCING_FIELD_COUNT = 16;

export const bazelExecutionLogJson: Format = {
  id: 'bazel-execution-log-json',
  title: 'Execution log (JSON)',
  command: 'bazel build //... --execution_log_json_file=exec.json',
  gives: ['builds'],
  versionsTried: '4.2',
  detect: ({ head }) => /^\{\s*"commandArgs"\s*:\s*\[/.test(jsonHead(head)),

  async parse(input, output) {
    const log = new SpawnLog(output);
    const odd = new OddEntries();
    const reading = readJsonValues(input.text(), 0, ({ value, line }) =>
      log.take(spawnExec.parse(value, line, odd.note)),
    );
    await log.finishAfter(reading, input);
    odd.report(input, output, true);
  },
};

export const bazelExecutionLogBinary: Format = {
  id: 'bazel-execution-log-binary',
  title: 'Execution log (binary)',
  command: 'bazel build //... --execution_log_binary_file=exec.bin',
  gives: ['builds'],
  versionsTried: '4.2',
  detect: (probe) => startsWith(probe, FIRST_ARGUMENT) && opensWithSpawn(probe),

  parse(input, output) {
    const log = new SpawnLog(output);
    const reading = readDelimited(input.bytes(), (bytes) => log.take(spawnExec.decode(bytes)));
    return log.finishAfter(reading, input);
  },
};

export const bazelExecutionLogCompact: Format = {
  id: 'bazel-execution-log-compact',
  title: 'Execution log (compact)',
  command: 'bazel build //... --execution_log_compact_file=exec.zst',
  gives: ['builds'],
  versionsTried: 'none: written from spawn.proto',
  detect: (probe) => startsWith(probe, COMPACT_OPENING),

  parse(input, output) {
    const log = new SpawnLog(output);
    const files = new Map<number | undefined, SpawnFile>();
    /** By the id of an entry: its number in the action log. */
    const fileNumbers = new Map<number | undefined, number>();
    const setNumbers = new Map<number | undefined, number>();
    const setOf = (ids: readonly (number | undefined)[]): number =>
      log.actions.set(
        ids.flatMap((one) => fileNumbers.get(one) ?? []),
        ids.flatMap((one) => setNumbers.get(one) ?? []),
      );
    const reading = readDelimited(input.bytes(), (bytes) => {
      const { id = 0, invocation, file, directory, inputSet, runfilesTree, spawn } = compactEntry.decode(bytes);
      const described = file ?? directory;
      if (invocation) log.build.run({ runId: invocation.id });
      if (id && described) files.set(id, described);
      if (id && file) fileNumbers.set(id, log.actions.file(file.path ?? '', file.digest?.hash));
      if (id && directory) fileNumbers.set(id, log.actions.folder(directory.path ?? '', directory.files));
      if (id && inputSet) setNumbers.set(id, setOf(Object.values(inputSet).flat()));
      if (id && runfilesTree) setNumbers.set(id, setOf([runfilesTree.inputSetId]));
      if (!spawn) return;
      const ids = spawn.outputs.map((one) => one.outputId ?? one.fileId ?? one.directoryId);
      const found = ids.map((one) => files.get(one));
      const listedOutputs = spawn.outputs.flatMap((one, at) => found[at]?.path ?? one.invalidOutputPath ?? []);
      log.take(
        { ...spawn, listedOutputs, actualOutputs: found.flatMap((one) => one ?? []) },
        {
          inputs: setOf([spawn.inputSetId, spawn.toolSetId]),
          outputs: ids.flatMap((one) => fileNumbers.get(one) ?? []),
        },
      );
    });
    return log.finishAfter(reading, input);
  },
};

/** A spawn's inputs may run on past the head. Then its fields, as far as they can be seen, have to be in order. */
function opensWithSpawn({ headBytes }: Probe): boolean {
  const reader = new WireReader(headBytes);
  try {
    const end = reader.varint() + reader.at;
    if (end <= headBytes.length) {
      const { mnemonic = '', listedOutputs } = spawnExec.decode(headBytes.subarray(reader.at, end));
      return /^\w+$/.test(mnemonic) && listedOutputs.length > 0;
    }
    for (let count = 0, lastField = 1; count < CONVINCING_FIELD_COUNT; count++) {
      const tag = reader.varint();
      if ((tag & 7) !== DELIMITED || tag >>> 3 < lastField || tag >>> 3 > LISTED_OUTPUTS_FIELD) return false;
      lastField = tag >>> 3;
      reader.skip(DELIMITED);
    }
    return true;
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}
