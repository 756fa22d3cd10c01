'use client';

import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';

const CONFIRMATION_MS = 1200;

function copyText(text: string): void {
  if (window.isSecureContext) return void navigator.clipboard.writeText(text);
  // The clipboard API is absent on plain HTTP, which is how a team's server is often reached.
  const put = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', put, { once: true });
  document.execCommand('copy');
}

export function CopyButton({ text, className = '' }: { text: string; className?: string }): ReactNode {
  const [isCopied, setIsCopied] = useState(false);
  const Icon = isCopied ? Check : Copy;
  return (
    <button
      type="button"
      aria-label={isCopied ? 'Copied' : 'Copy'}
      title="Copy"
      className={`inline-flex size-6 shrink-0 items-center justify-center rounded text-muted hover:bg-raised hover:text-ink ${className}`}
      onClick={() => {
        copyText(text);
        setIsCopied(true);
        setTimeout(() => setIsCopied(false), CONFIRMATION_MS);
      }}
    >
      <Icon className="size-3.5" />
    </button>
  );
}

export function CommandLine({ command }: { command: string }): ReactNode {
  return (
    <div className="flex items-start gap-2 rounded-md border bg-page py-1 pr-1 pl-2.5 text-left">
      <code className="min-w-0 flex-1 py-1 font-mono text-xs wrap-anywhere text-ink">{command}</code>
      <CopyButton text={command} />
    </div>
  );
}
