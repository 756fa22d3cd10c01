'use client';

import { Upload } from 'lucide-react';
import { useRef, useState, type ChangeEvent, type DragEvent, type ReactNode } from 'react';
import { Button } from '../ui/button';
import { chosenFiles, droppedFiles, type NamedFile } from './dropped-files';
import type { UploadProgress } from './upload';

interface Props {
  /** Given while an import runs. */
  progress: UploadProgress | undefined;
  onFiles: (files: Promise<NamedFile[]>) => void;
}

export function DropZone({ progress, onFiles }: Props): ReactNode {
  const [isOver, setIsOver] = useState(false);
  const fileInput = useRef<HTMLInputElement>(null);
  const folderInput = useRef<HTMLInputElement>(null);
  const onDrag = (event: DragEvent): void => {
    event.preventDefault();
    setIsOver(event.type === 'dragover');
    if (event.type === 'drop' && !progress) onFiles(droppedFiles(event.dataTransfer));
  };
  const onChosen = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    if (target.files?.length) onFiles(Promise.resolve(chosenFiles(target.files)));
    // Lets the user choose the same file again after fixing it.
    target.value = '';
  };
  return (
    <div
      role="group"
      aria-label="Drop zone"
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
      className={`flex min-h-48 flex-col items-center justify-center gap-2 rounded-lg border border-dashed p-6 text-center ${isOver ? 'border-accent bg-accent/10' : 'border-line-strong bg-page'}`}
    >
      {progress ? (
        <>
          <p role="status" className="font-medium">
            {progress.title}
          </p>
          <progress aria-label="Import" value={progress.share} className="h-2 w-64 max-w-full accent-accent" />
        </>
      ) : (
        <>
          <Upload className="size-6 text-accent" />
          <p className="text-base font-medium">Drop files, folders or archives here</p>
          <p className="text-muted">Formats are recognised by their content. Files dropped together make one import.</p>
          <div className="mt-2 flex gap-2">
            <Button look="primary" onClick={() => fileInput.current?.click()}>
              Choose files
            </Button>
            <Button onClick={() => folderInput.current?.click()}>Choose a folder</Button>
          </div>
        </>
      )}
      <input ref={fileInput} type="file" multiple hidden onChange={onChosen} />
      <input ref={folderInput} type="file" hidden onChange={onChosen} {...{ webkitdirectory: '' }} />
    </div>
  );
}
