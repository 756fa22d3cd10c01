import { basename } from 'node:path';

const BUILDING = new Set(['build', 'test', 'coverage', 'run']);
const EVENT_FLAG = /^--build_event_json_file(?:=(.*))?$/;

/** For a Bazel build: the command that also writes its events, and where they will be. A JSON file already asked for is used. */
export function withEventFile(command: string[], file: string): { command: string[]; eventFile: string | undefined } {
  const verb = /^bazel(?:isk)?(?:\.exe)?$/.test(basename(command[0]!))
    ? command.findIndex((word) => BUILDING.has(word))
    : -1;
  if (verb < 0) return { command, eventFile: undefined };
  const flag = command.findIndex((word) => EVENT_FLAG.test(word));
  if (flag >= 0) return { command, eventFile: EVENT_FLAG.exec(command[flag]!)![1] ?? command[flag + 1] };
  return { command: command.toSpliced(verb + 1, 0, `--build_event_json_file=${file}`), eventFile: file };
}
