import { parseAsString, parseAsStringLiteral, useQueryState } from 'nuqs';
import { useSettled } from './controls';

/** One of a few values, kept in the URL. The first is the default, and each change is a step that Back undoes. */
export function useChoice<const Value extends string>(
  key: string,
  values: readonly Value[],
): [Value, (value: Value) => void] {
  const [value, setValue] = useQueryState(
    key,
    parseAsStringLiteral(values).withDefault(values[0]!).withOptions({ history: 'push' }),
  );
  return [value, (next) => void setValue(next)];
}

export interface TypedText {
  /** For the input. */
  box: { value: string; onChange: (text: string) => void };
  /** For the request: null while empty. */
  query: string | null;
}

/** Typed text, kept in the URL. Typing adds no steps to the browser's history. */
export function useTypedText(key: string): TypedText {
  const [value, setValue] = useQueryState(key, parseAsString.withDefault(''));
  return { box: { value, onChange: (text) => void setValue(text) }, query: useSettled(value.trim()) || null };
}
