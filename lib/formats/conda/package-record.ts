/** What is kept of a conda record. Paths in the package cache hold user names, and are not read. */
import { z } from 'zod';
import type { FileRecord } from '@/lib/model/graph-records';
import { normalisePath } from '@/lib/text/paths';
import { publicUrl } from '../reading/origins';

const text = z.string().optional().catch(undefined);
const pathDetails = z.object({
  _path: z.string(),
  path_type: text,
  sha256: text,
  prefix_placeholder: text,
  size_in_bytes: z.number().int().nonnegative().optional().catch(undefined),
});

export const packageRecord = z
  .object({
    name: z.string().min(1),
    version: z.string(),
    build: z.string(),
    depends: z.array(z.string()).default([]),
    files: z.array(z.string()).default([]),
    paths_data: z.object({ paths: z.array(pathDetails) }).catch({ paths: [] }),
    channel: text,
    subdir: text,
    license: text,
    requested_spec: text,
    requested_specs: z.array(z.string()).catch([]),
  })
  .transform(({ name, version, build, subdir, license, ...record }) => ({
    name,
    version,
    build,
    subdir,
    license,
    // Names with two underscores are facts about the machine, not packages.
    needs: record.depends.map(nameInSpec).filter((needed) => needed !== '' && !needed.startsWith('__')),
    origin: record.channel ? channelOrigin(record.channel, subdir) : undefined,
    isRequested: [record.requested_spec, ...record.requested_specs].some((spec) => spec && spec !== 'None'),
    files: describeFiles(record.files, record.paths_data.paths),
  }));
export type PackageRecord = z.infer<typeof packageRecord>;

function nameInSpec(spec: string): string {
  return spec
    .trim()
    .split(/[\s=<>!~[]/, 1)[0]!
    .split('::')
    .at(-1)!;
}

/** A private channel's address holds its token, after `/t/`. */
function channelOrigin(channel: string, subdir: string | undefined): string {
  if (/^(?:file:|\/|[A-Za-z]:\\)/.test(channel)) return 'local channel';
  const address = publicUrl(channel).replace(/\/t\/[^/]+/, '');
  return `channel ${subdir && address.endsWith(`/${subdir}`) ? address.slice(0, -subdir.length - 1) : address}`;
}

function describeFiles(files: string[], details: z.infer<typeof pathDetails>[]): Omit<FileRecord, 'label'>[] {
  const byPath = new Map(details.map((detail) => [normalisePath(detail._path), detail]));
  return files
    .map(normalisePath)
    .filter(Boolean)
    .map((path) => {
      // A noarch package's details start at site-packages, wherever that is.
      const detail = byPath.get(path) ?? byPath.get(path.slice(Math.max(path.indexOf('site-packages/'), 0)));
      // Details describe the archive: a link has its target's details, and a placeholder is rewritten during install.
      const isFile = detail?.path_type !== 'softlink';
      const digest = isFile && !detail?.prefix_placeholder ? detail?.sha256?.toLowerCase() : undefined;
      return { role: 'output', path, sizeBytes: isFile ? detail?.size_in_bytes : undefined, digest };
    });
}
