'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { ArrowRight, CircleAlert, CircleCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { pathOfImport } from '@/lib/api/links';
import { toProjectSlug } from '@/lib/text/project-name';
import { ButtonLink } from '../ui/button';
import { FIELD_CLASSES } from '../ui/controls';
import { DropZone } from './drop-zone';
import type { NamedFile } from './dropped-files';
import { ImportReport } from './import-report';
import { upload, type UploadProgress, type UploadRequest } from './upload';

interface Props {
  /** The project to import into, or the suggested name if the user can choose one. */
  project: string;
  asksForProject?: boolean;
}

export function ImportForm({ project, asksForProject = false }: Props): ReactNode {
  const queries = useQueryClient();
  const [typed, setTyped] = useState<UploadRequest>({ project: '', commit: '', branch: '' });
  const [progress, setProgress] = useState<UploadProgress>();
  const { mutate, data, error, isPending } = useMutation({
    async mutationFn(files: Promise<NamedFile[]>) {
      setProgress({ title: 'Looking through the files' });
      const request = {
        project: toProjectSlug(typed.project) || project,
        commit: typed.commit.trim(),
        branch: typed.branch.trim(),
      };
      // Further files dropped here belong to the same project.
      setTyped({ ...typed, project: request.project });
      return { project: request.project, finished: await upload(request, await files, setProgress) };
    },
    onSuccess: () => void queries.invalidateQueries(),
  });
  const field = (name: keyof UploadRequest, title: string, placeholder: string): ReactNode => (
    <label className="flex min-w-32 flex-1 flex-col gap-1 text-muted">
      {title}
      <input
        value={typed[name]}
        onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
        placeholder={placeholder}
        spellCheck={false}
        className={`${FIELD_CLASSES} h-8 w-full text-ink`}
      />
    </label>
  );

  return (
    <div className="flex flex-col gap-3 p-4">
      <div className="flex flex-wrap gap-3">
        {asksForProject && field('project', 'Project', project)}
        {field('branch', 'Branch', 'optional')}
        {field('commit', 'Commit', 'optional')}
      </div>
      <DropZone progress={isPending ? progress : undefined} onFiles={mutate} />
      {error && (
        <div role="alert" className="flex gap-2 rounded-lg border border-bad/30 bg-bad/5 p-3">
          <CircleAlert className="mt-0.5 size-4 shrink-0 text-bad" />
          <p className="min-w-0 wrap-anywhere">
            <strong className="block font-semibold">The import failed</strong> {error.message}
          </p>
        </div>
      )}
      {data && (
        <div role="status" className="flex flex-col gap-2 rounded-lg border border-good/30 bg-good/5 p-3">
          <div className="flex flex-wrap items-center gap-2">
            <CircleCheck className="size-4 text-good" />
            <strong className="mr-auto font-semibold">
              {data.finished.repeat ? 'Imported before, so nothing changed' : 'Imported'}
            </strong>
            <ButtonLink look="primary" href={pathOfImport(data.project, data.finished)}>
              Open {data.project} <ArrowRight />
            </ButtonLink>
          </div>
          <ImportReport finished={data.finished} />
        </div>
      )}
    </div>
  );
}
