'use client';

import { ChevronDown, Minus, Plus, Search } from 'lucide-react';
import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { formatCount } from '@/lib/text/wording';
import { IconButton } from './button';

export const FIELD_CLASSES = 'rounded-md border bg-surface px-2';

interface Choice<Value> {
  value: Value;
  title: string;
  count?: number | undefined;
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  choices: readonly Choice<Value>[];
  onChange: (value: Value) => unknown;
}

export function Segmented<Value extends string>({ label, value, choices, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      className="inline-flex h-7 max-w-full shrink-0 overflow-x-auto rounded-md bg-raised p-0.5"
    >
      {choices.map((choice) => (
        <button
          key={choice.value}
          type="button"
          aria-pressed={choice.value === value}
          onClick={() => onChange(choice.value)}
          className="rounded px-2 font-medium whitespace-nowrap text-muted hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-xs"
        >
          {choice.title}
          {choice.count !== undefined && (
            <span className="ml-0.5 font-normal tabular-nums">{` ${formatCount(choice.count)}`}</span>
          )}
        </button>
      ))}
    </div>
  );
}

export function Tabs<Value extends string>({ label, value, choices, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <nav aria-label={label} className="flex gap-1 overflow-x-auto border-b px-2">
      {choices.map((choice) => (
        <button
          key={choice.value}
          type="button"
          aria-current={choice.value === value}
          onClick={() => onChange(choice.value)}
          className="flex h-10 items-center gap-1.5 border-b-2 border-transparent px-2 font-medium whitespace-nowrap text-muted hover:text-ink aria-[current=true]:border-accent aria-[current=true]:text-ink"
        >
          {choice.title}{' '}
          {choice.count !== undefined && (
            <span className="rounded-full bg-raised px-1.5 text-xs tabular-nums">{formatCount(choice.count)}</span>
          )}
        </button>
      ))}
    </nav>
  );
}

export function Select<Value extends string>({ label, value, choices, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <label className="relative flex h-7 shrink-0 items-center gap-0.5 rounded-md border bg-surface pl-2 text-muted">
      {label}
      <select
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
        className="h-full appearance-none rounded-md bg-surface pr-6 pl-1 font-medium text-ink field-sizing-content"
      >
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.title}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden className="pointer-events-none absolute right-1.5 size-3.5" />
    </label>
  );
}

export function Checkbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => unknown;
}): ReactNode {
  return (
    <label className="flex h-7 shrink-0 cursor-pointer items-center gap-1.5 px-1">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
        className="accent-accent"
      />
      {label}
    </label>
  );
}

export function Stepper({
  label,
  value,
  max,
  onChange,
}: {
  label: string;
  value: number;
  max: number;
  onChange: (value: number) => unknown;
}): ReactNode {
  return (
    <div
      role="group"
      aria-label={`Depth of ${label.toLowerCase()}`}
      className="flex h-7 shrink-0 items-center rounded-md border bg-surface pl-2"
    >
      <span className="mr-1 text-muted">{label}</span>
      <IconButton
        label={`Fewer levels of ${label.toLowerCase()}`}
        disabled={value <= 0}
        onClick={() => onChange(value - 1)}
      >
        <Minus />
      </IconButton>
      <output className="font-medium tabular-nums">{value}</output>
      <IconButton
        label={`More levels of ${label.toLowerCase()}`}
        disabled={value >= max}
        onClick={() => onChange(value + 1)}
      >
        <Plus />
      </IconButton>
    </div>
  );
}

interface FilterBoxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  onChange: (text: string) => unknown;
}

export function FilterBox({ label, onChange, className = 'h-7 w-64', ...props }: FilterBoxProps): ReactNode {
  return (
    <div className={`relative max-w-full ${className}`}>
      <Search aria-hidden className="absolute top-1/2 left-2.5 size-3.5 -translate-y-1/2 text-muted" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => onChange(event.target.value)}
        className={`${FIELD_CLASSES} size-full pl-8`}
        {...props}
      />
    </div>
  );
}

const TYPING_PAUSE_MS = 90;

/** The value once typing has paused, so that not every key makes a request. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
