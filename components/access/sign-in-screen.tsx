'use client';

import { useMutation } from '@tanstack/react-query';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { apiPath } from '@/lib/api/client';
import { ownPath, type SignInFault } from '@/lib/api/links';
import { callApi } from '../data/call-api';
import { Brand, ThemeSwitch } from '../shell/brand';
import { Button, ButtonLink } from '../ui/button';
import { FIELD_CLASSES } from '../ui/controls';
import { Card } from '../ui/page';
import { Empty } from '../ui/states';
import { useSession } from './session';

const FAULTS = new Map<string | null, string>(
  Object.entries({
    forbidden: 'Your sign-in is for another project. Sign in again for this one.',
    'not-allowed': 'That account is not allowed to use this server.',
    provider: "Single sign-on did not work. Try again; the server's log has the cause.",
  } satisfies Record<SignInFault, string>),
);

export function SignInScreen(): ReactNode {
  const { needsSignIn } = useSession();
  return (
    <div className="mx-auto flex min-h-dvh max-w-sm flex-col justify-center gap-4 px-3 pb-24">
      <header className="flex items-center justify-between">
        <Brand showsName />
        <ThemeSwitch />
      </header>
      <main>
        <Card>
          {needsSignIn ? (
            <SignInForm />
          ) : (
            <Empty title="This server needs no sign-in">
              <ButtonLink href="/">See all projects</ButtonLink>
            </Empty>
          )}
        </Card>
      </main>
    </div>
  );
}

function SignInForm(): ReactNode {
  const { hasOidc } = useSession();
  const search = useSearchParams();
  const next = ownPath(search.get('next'));
  const { mutate, error, isPending, isSuccess } = useMutation({
    mutationFn: (form: FormData) => callApi('POST /session', { token: form.get('token') as string }),
    onSuccess: () => location.assign(next),
  });
  const fault = error?.message ?? FAULTS.get(search.get('fault'));
  return (
    <form action={(form) => mutate(form)} className="flex flex-col gap-3 p-5">
      <h1 className="text-lg font-semibold tracking-tight">Sign in</h1>
      {fault && (
        <p role="alert" className="rounded-lg border border-bad/30 bg-bad/5 p-3">
          {fault}
        </p>
      )}
      {hasOidc && (
        <>
          <Button look="primary" className="h-9!" onClick={() => location.assign(apiPath('GET /oidc/start', { next }))}>
            Continue with single sign-on
          </Button>
          <p className="text-center text-muted">or</p>
        </>
      )}
      <label className="flex flex-col gap-1 text-muted">
        Token
        <input
          name="token"
          type="password"
          required
          autoFocus={!hasOidc}
          autoComplete="current-password"
          className={`${FIELD_CLASSES} h-9 font-mono text-ink`}
        />
      </label>
      <Button type="submit" look={hasOidc ? 'plain' : 'primary'} className="h-9!" disabled={isPending || isSuccess}>
        Sign in with the token
      </Button>
      <p className="text-xs text-muted">
        The server’s administrator can create a token with{' '}
        <code className="font-mono whitespace-nowrap">buildatlas token create</code>.
      </p>
    </form>
  );
}
