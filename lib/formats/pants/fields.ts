import { isRecord } from '@/lib/collections/collections';

/** Plugins add fields freely, and any field may hold any JSON type. */
export type Fields = Record<string, unknown>;

const ENVIRONMENT_FIELD = /^env$|env_vars$|^extra_build_args$/;

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function textsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((member) => typeof member === 'string') : [];
}

export function fieldsOf(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/**
 * A null field has its default value, and `--exclude-defaults` omits it: both must give the same target. A BUILD file
 * can copy from its environment with `env()`, so variables keep only their names.
 */
export function storedFields(fields: Fields, without: ReadonlySet<string> = new Set()): Fields {
  const kept: Fields = {};
  for (const key in fields) {
    const value = fields[key];
    if (value === null || value === undefined || key === '__proto__' || without.has(key)) continue;
    kept[key] = ENVIRONMENT_FIELD.test(key) ? namesIn(value) : value;
  }
  return kept;
}

function namesIn(variables: unknown): string[] {
  if (!Array.isArray(variables)) return Object.keys(fieldsOf(variables)).sort();
  return textsOf(variables).map((variable) => variable.split('=', 1)[0]!);
}
