import { apiPath, fromWire } from '@/lib/api/client';
import { followImport } from '@/lib/api/follow-import';
import type { FinishedImport } from '@/lib/api/projects';
import { callApi, unreachable } from '../data/call-api';
import type { NamedFile } from './dropped-files';

export interface UploadProgress {
  title: string;
  /** From 0 to 1; undefined where it cannot be measured. */
  share?: number | undefined;
}

export interface UploadRequest {
  project: string;
  commit: string;
  branch: string;
}

const TITLES = { waiting: 'Waiting to start', reading: 'Reading', storing: 'Storing' };

export async function upload(
  request: UploadRequest,
  files: NamedFile[],
  onProgress: (progress: UploadProgress) => void,
): Promise<FinishedImport> {
  const body = new FormData();
  for (const { name, file } of files) body.append('file', file, name);
  // `fetch` cannot report upload progress.
  const sending = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    sending.open('POST', apiPath('POST imports', request));
    sending.setRequestHeader('prefer', 'respond-async');
    sending.upload.onprogress = ({ loaded, total }) => onProgress({ title: 'Uploading', share: loaded / total });
    sending.onload = resolve;
    sending.onerror = () => reject(unreachable());
    sending.send(body);
  });
  return followImport(
    fromWire<'POST imports'>(sending.status, sending.responseText),
    (id) => callApi('GET imports/{id}', { project: request.project, id }),
    ({ state, readBytes, totalBytes }) =>
      onProgress({ title: TITLES[state], share: state === 'reading' ? readBytes / totalBytes : undefined }),
  );
}
