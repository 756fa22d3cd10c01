import type { RequestOf } from '@/lib/api/contract';
import { RequestError } from '@/lib/runtime/errors';
import { isWithin } from '@/lib/text/paths';
import { changedFiles } from '../commits/changed-files';
import { findPrevious, resolveBase, type SnapshotRow } from '../snapshots';

export interface ChangedPaths {
  paths: string[];
  base?: SnapshotRow;
  /** The changed paths should have come from the snapshots, but they do not show them. */
  isUnknown?: boolean;
  note?: string;
}

export async function findChangedPaths(request: RequestOf<'POST affected'>, head: SnapshotRow): Promise<ChangedPaths> {
  if ((request.paths ?? request.repositoryPaths ?? request.base) === undefined)
    throw new RequestError(
      'bad_request',
      '"paths" is required, unless "base" names a commit or branch to compare with.',
    );
  const given = (request.paths ?? []).map((path) => path.trim()).filter(Boolean);
  const more = (request.repositoryPaths ?? []).map((path) => fromFolder(head.folder, path));
  const paths = [...new Set([...given, ...more])];
  if (request.base === undefined) return { paths };

  let base = (await resolveBase(request.project, head, request.base)).snapshot;
  if (given.length > 0) return { paths, base };
  let note: string | undefined;
  // A snapshot that is compared with itself would let any change pass untested.
  if (base.id === head.id && paths.length === 0) {
    const previous = await findPrevious(head);
    if (!previous)
      throw new RequestError(
        'bad_request',
        `The base "${request.base}" is the snapshot being checked, and there is none before it.`,
      );
    base = previous;
    note = `The base "${request.base}" is the snapshot being checked, so it is compared with the one before.`;
  }
  const found = await changedFiles(base, head);
  return {
    paths: [...new Set([...paths, ...(found ?? []).map(({ path }) => path)])],
    base,
    isUnknown: found === null && request.repositoryPaths === undefined,
    note,
  };
}

function fromFolder(folder: string, path: string): string {
  const segments = folder.split('/').filter(Boolean);
  let up = '';
  for (; !isWithin(path, segments.join('/')); segments.pop()) up += '../';
  return up + path.split('/').slice(segments.length).join('/');
}
