/** Bazel leaves what a failed test printed in a file, and also an action's output that is too long to show. */
import { appendFileSync, closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { getOrCreate } from '@/lib/collections/collections';
import { codeOf } from '@/lib/runtime/errors';
import type { Redactor } from '@/lib/secrets/redactor';
import { stripEscapes } from '@/lib/text/ansi';
import { formatBytes } from '@/lib/text/wording';

const MAX_FILES = 50;
/** Read from each end of a file. A compiler error may follow megabytes of warnings, and a test's end matters most. */
const KEPT_BYTES = { test: 256 * 1024, action: 8 * 2 ** 20 };
const FRAME = '='.repeat(20);

const file = z.object({ name: z.string().optional(), uri: z.string().optional() });
const event = z.object({
  id: z.record(
    z.string(),
    z.object({ label: z.string().optional(), run: z.number().optional(), shard: z.number().optional() }),
  ),
  progress: z.object({ stdout: z.string().optional(), stderr: z.string().optional() }).optional(),
  testResult: z.object({ status: z.string().optional(), testActionOutput: z.array(file).optional() }).optional(),
});

interface Test {
  /** By run and shard: the log of the last attempt, if that failed. */
  logs: Map<string, string | undefined>;
  /** Files named in the console output. With remote execution, only these are on this machine. */
  namedLogs: Set<string>;
  isAnnounced?: boolean;
  isPrinted?: boolean;
}

/** Adds that text to our copy of the events, as console text in the format of `--test_output=errors`. */
export async function addFailureOutput(eventFile: string, redactor: Redactor): Promise<void> {
  const { tests, skipped } = await readFailures(eventFile);
  const framed = (title: string, path: string, keptBytes: number): string[] => {
    const text = readEnds(path, keptBytes)?.replaceAll(FRAME.repeat(4), FRAME.repeat(3));
    return text ? [`${FRAME} ${title}:\n${text.trimEnd()}\n${FRAME.repeat(4)}\n`] : [];
  };
  const texts = [...skipped]
    .slice(0, MAX_FILES)
    .flatMap((path) => framed(`Action output in ${path}`, path, KEPT_BYTES.action));
  for (const [label, { logs, namedLogs, isAnnounced, isPrinted }] of tests) {
    if (isPrinted || logs.size === 0) continue;
    const local = [...logs.values()].filter((path) => path !== undefined);
    for (const path of local.length > 0 ? local : namedLogs) {
      const heading = isAnnounced ? '' : `FAIL: ${label} (see ${path})\n`;
      if (texts.length < MAX_FILES)
        texts.push(...framed(`Test output for ${label}`, path, KEPT_BYTES.test).map((text) => heading + text));
    }
  }
  for (const text of texts) {
    const progress = { stderr: redactor.knownText(text) };
    appendFileSync(eventFile, `\n${JSON.stringify({ id: { progress: {} }, progress })}\n`);
  }
}

async function readFailures(eventFile: string): Promise<{ tests: Map<string, Test>; skipped: Set<string> }> {
  const tests = new Map<string, Test>();
  const skipped = new Set<string>();
  const testOf = (label: string): Test =>
    getOrCreate(tests, label.replace(/^@+(?=\/\/)/, ''), () => ({ logs: new Map(), namedLogs: new Set() }));
  for await (const line of createInterface({ input: createReadStream(eventFile) })) {
    const { id, progress, testResult } = (/^\{"id":\{"(?:progress|testResult)"/.test(line) && parse(line)) || {};
    const printed = stripEscapes(`${progress?.stderr ?? ''}\n${progress?.stdout ?? ''}`);
    for (const [, path] of printed.matchAll(/^std(?:out|err) \((.+)\) (?:\d+ )?exceeds maximum size/gm)) {
      if (/[\\/]actions[\\/]std(?:out|err)-\d+$/.test(path!)) skipped.add(path!);
    }
    for (const [, label] of printed.matchAll(/^={20} Test output for (\S+?):?(?: |$)/gm))
      testOf(label!).isPrinted = true;
    for (const [, label, path] of printed.matchAll(/\b(?:FAIL|TIMEOUT): (\S+) .*\(see (.+)\)/g)) {
      testOf(label!).isAnnounced = true;
      if (/[\\/]testlogs[\\/].*[\\/]test\.log$/.test(path!)) testOf(label!).namedLogs.add(path!);
    }
    const { label, run, shard } = id?.testResult ?? {};
    if (!label || !testResult) continue;
    const uri = testResult.testActionOutput?.find(({ name }) => name === 'test.log')?.uri;
    const { logs } = testOf(label);
    if (testResult.status !== 'FAILED' && testResult.status !== 'TIMEOUT') logs.delete(`${run} ${shard}`);
    else logs.set(`${run} ${shard}`, uri?.startsWith('file:///') ? fileURLToPath(uri) : undefined);
  }
  return { tests, skipped };
}

function parse(line: string): z.infer<typeof event> | undefined {
  try {
    return event.safeParse(JSON.parse(line)).data;
  } catch {
    // A killed Bazel leaves half a line.
    return undefined;
  }
}

/** Undefined where the file is not on this machine. */
function readEnds(path: string, keptBytes: number): string | undefined {
  let fd: number;
  try {
    if (!statSync(path).isFile()) return undefined;
    fd = openSync(path, 'r');
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
  const read = (start: number, length: number): string => {
    const bytes = Buffer.alloc(length);
    return bytes.toString('utf8', 0, readSync(fd, bytes, 0, length, start));
  };
  try {
    const { size } = fstatSync(fd);
    if (size <= 2 * keptBytes) return read(0, size);
    // In whole lines, so that no secret is cut in two.
    const start = read(0, keptBytes);
    const end = read(size - keptBytes, keptBytes);
    const gap = `[${formatBytes(size - 2 * keptBytes)} left out]`;
    return `${start.slice(0, start.lastIndexOf('\n') + 1)}${gap}${end.slice(end.indexOf('\n'))}`;
  } finally {
    closeSync(fd);
  }
}
