import { EVENT_ID, getScalarValue, parseEvents } from 'js-yaml';

interface Container {
  isMapping: boolean;
  /** Keys and values are both counted. */
  seen: number;
  key: PropertyKey;
}

/** The line of the deepest part of `path` that the document has. JSON is YAML too. */
export function lineOfPath(text: string, path: readonly PropertyKey[]): number {
  const open: Container[] = [];
  let best = { depth: 0, offset: 0 };
  for (const event of parseEvents(text, {})) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    if (parent) {
      const isKey = parent.isMapping && parent.seen % 2 === 0;
      if (!parent.isMapping) parent.key = parent.seen;
      else if (isKey && event.type === EVENT_ID.SCALAR) parent.key = getScalarValue(text, event);
      parent.seen++;
    }
    const offset =
      event.type === EVENT_ID.SCALAR
        ? event.valueStart
        : event.type === EVENT_ID.ALIAS
          ? event.anchorStart
          : event.start;
    if (open.length > best.depth && offset >= 0 && open.every(({ key }, at) => key === path[at]))
      best = { depth: open.length, offset };
    if (event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE)
      open.push({ isMapping: event.type === EVENT_ID.MAPPING, seen: 0, key: 0 });
  }
  return text.slice(0, best.offset).split('\n').length;
}
