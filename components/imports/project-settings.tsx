'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Settings as SettingsIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ParamsOf } from '@/lib/api/contract';
import type { Settings } from '@/lib/api/repository';
import { HOST_NAMES } from '@/lib/commits/repository-links';
import { callApi } from '../data/call-api';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Button } from '../ui/button';
import { FIELD_CLASSES } from '../ui/controls';
import { Panel } from '../ui/panel';
import { Await } from '../ui/states';

type Field = Exclude<keyof Settings, 'set'>;

const INPUT_CLASSES = `${FIELD_CLASSES} h-8 w-full text-ink`;

export function ProjectSettings(): ReactNode {
  const settings = useApi('GET settings');
  const trigger = (
    <Button>
      <SettingsIcon /> Settings
    </Button>
  );
  return (
    <Panel label="Settings" trigger={trigger}>
      {(close) => <Await query={settings}>{(found) => <SettingsForm settings={found} onSaved={close} />}</Await>}
    </Panel>
  );
}

function SettingsForm({ settings, onSaved }: { settings: Settings; onSaved: () => void }): ReactNode {
  const { project } = usePlace();
  const queries = useQueryClient();
  const { mutate, error, isPending } = useMutation({
    mutationFn: (form: FormData) =>
      callApi('POST settings', { ...(Object.fromEntries(form) as ParamsOf<'POST settings'>), project }),
    onSuccess: () => queries.invalidateQueries().then(onSaved),
  });
  const valueOf = (name: Field): string => (settings.set.includes(name) ? (settings[name] ?? '') : '');
  const field = (name: Field, title: string, example: string): ReactNode => (
    <label className="flex flex-col gap-1 text-muted">
      {title}
      <input
        name={name}
        defaultValue={valueOf(name)}
        placeholder={valueOf(name) === '' && settings[name] !== null ? `${settings[name]} (learnt)` : example}
        spellCheck={false}
        className={INPUT_CLASSES}
      />
    </label>
  );
  return (
    <form
      className="flex w-96 max-w-full flex-col gap-3 p-3"
      onSubmit={(event) => {
        event.preventDefault();
        mutate(new FormData(event.currentTarget));
      }}
    >
      <p>An empty field is detected from imports.</p>
      {field('defaultBranch', 'Default branch', 'main, master or trunk')}
      {field('repositoryUrl', 'Repository, for links to files and commits', 'https://github.com/team/name')}
      <label className="flex flex-col gap-1 text-muted">
        Its host
        <select name="repositoryHost" defaultValue={valueOf('repositoryHost')} className={INPUT_CLASSES}>
          <option value="">Detect from the URL</option>
          {Object.entries(HOST_NAMES).map(([value, name]) => (
            <option key={value} value={value}>
              {value === 'bitbucket-server' ? `${name} Data Center` : name}
            </option>
          ))}
        </select>
      </label>
      {error && (
        <p role="alert" className="text-bad">
          {error.message}
        </p>
      )}
      <Button type="submit" look="primary" disabled={isPending} className="self-end">
        Save
      </Button>
    </form>
  );
}
