import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { readFiles, type Files } from '@/lib/testing/read-files';

/** Bazel 4.2.3's output for the workspace of examples/bazel. query.ndjson was converted from its proto. */
export function fixture(name: string) {
  return gunzipSync(readFileSync(join(import.meta.dirname, '../fixtures', `${name}.gz`)));
}

type Field = [number: number, value: number | string | Buffer | Field[]];

/** A binary message, written by a library that shares no code with our reader. */
export function proto(...fields: Field[]): Buffer {
  const writer = new BinaryWriter();
  for (const [number, value] of fields) {
    if (typeof value === 'number') writer.tag(number, WireType.Varint).int64(value);
    else
      writer.tag(number, WireType.LengthDelimited).bytes(Array.isArray(value) ? proto(...value) : Buffer.from(value));
  }
  return Buffer.from(writer.finish());
}

export function delimited(...messages: Buffer[]) {
  return Buffer.from(messages.reduce((writer, message) => writer.bytes(message), new BinaryWriter()).finish());
}

export function jsonLines(...values: unknown[]) {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('');
}

/** The one build that the files describe. */
export async function readBuild(files: Files) {
  const { builds, warnings, formats } = await readFiles(files);
  const [build] = builds;
  if (!build || builds.length > 1) throw new Error(`${builds.length} builds`);
  return {
    ...build,
    warnings,
    formats,
    step: (label: string) => build.steps.find((step) => step.label === label),
    test: (label: string) => build.tests.find((test) => test.label === label),
    failed: build.steps.flatMap(({ label, outcome }) => (outcome === 'failure' ? label : [])).sort(),
    errors: build.problems.filter(({ severity }) => severity === 'error'),
    /** Passed, failed, flaky and skipped. */
    testCounts: ['passed', 'failed', 'flaky', 'skipped'].map(
      (outcome) => build.tests.filter((test) => test.outcome === outcome).length,
    ),
  };
}
