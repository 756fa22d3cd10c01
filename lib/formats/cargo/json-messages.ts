/**
 * The lines of `--message-format=json`. They are not stored raw, since a build script's lines contain environment
 * values.
 */
import { z } from 'zod';
import { keepOnlyColours, stripEscapes } from '@/lib/text/ansi';
import { normalisePath } from '@/lib/text/paths';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink } from '../format';
import { packageSpec, type BuildUnits } from './build-units';
import { parsePackageId } from './crate-ids';

const ofTarget = {
  package_id: z.string().min(1),
  target: z.object({ kind: z.array(z.string()) }).default({ kind: [] }),
};
const artifact = z.object({
  reason: z.literal('compiler-artifact'),
  ...ofTarget,
  filenames: z.array(z.string()).default([]),
  executable: z.string().nullish(),
  fresh: z.boolean().optional(),
});
const diagnostic = z.object({
  reason: z.literal('compiler-message'),
  ...ofTarget,
  message: z.object({
    level: z.string(),
    message: z.string(),
    rendered: z.string().nullish(),
    spans: z
      .array(z.object({ is_primary: z.boolean(), file_name: z.string(), line_start: z.number().int() }))
      .default([]),
  }),
});
export const cargoMessage = z.discriminatedUnion('reason', [
  artifact,
  diagnostic,
  z.object({ reason: z.literal('build-finished'), success: z.boolean() }),
]);

/** rustc's closing summary, which looks like one more diagnostic. */
export const CLOSING_REMARK = /^(?:aborting due to |\d+ warnings? emitted)/;

export function takeArtifact(
  { package_id, target, filenames, executable, fresh }: z.infer<typeof artifact>,
  units: BuildUnits,
): void {
  const unit = units.unit(parsePackageId(package_id), true);
  unit.isBuilt ||= !target.kind.includes('custom-build');
  unit.isCached = unit.isCached !== false && fresh;
  for (const path of executable ? [...filenames, executable] : filenames)
    unit.outputs.push({ path: normalisePath(path) });
}

export function takeDiagnostic(
  { package_id, target, message }: z.infer<typeof diagnostic>,
  units: BuildUnits,
  build: BuildSink,
): void {
  const rendered = (message.rendered ?? `${message.level}: ${message.message}`).trimEnd();
  const [logLine] = rendered.split('\n').map((line) => build.log(keepOnlyColours(line)));
  const isError = message.level.startsWith('error');
  if ((!isError && message.level !== 'warning') || CLOSING_REMARK.test(message.message)) return;
  const unit = units.unit(parsePackageId(package_id), true);
  const isExtra = target.kind.some((kind) => ['test', 'bench', 'example'].includes(kind));
  if (isError)
    unit.rerun ??= shellCommand('cargo', 'build', '-p', packageSpec(unit), ...(isExtra ? ['--all-targets'] : []));
  const span = message.spans.find(({ is_primary }) => is_primary);
  units.problems.push({
    severity: isError ? 'error' : 'warning',
    message: stripEscapes(rendered),
    unit,
    file: span && normalisePath(span.file_name),
    line: span?.line_start,
    logLine,
  });
}
