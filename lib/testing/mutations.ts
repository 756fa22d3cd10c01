/** Seeded damage to a file, of the kinds that a full disk, a careless merge or a newer tool leaves. */
type Random = () => number;
type Mutation = (text: string, random: Random) => string;

const below = (count: number, random: Random) => Math.floor(random() * count);
export const pick = <Item>(items: readonly Item[], random: Random) => items[below(items.length, random)]!;

const INHERITED_NAMES = ['__proto__', 'constructor', 'toString'];
const ODD_NUMBERS = ['0', '-1', '1.5', '1e999', '4294967296', '9'.repeat(25), '9'.repeat(400)];
/** Just within the limit, so that it reaches the parser. */
const DEEP_JSON = '['.repeat(990) + ']'.repeat(990);
const ODD_VALUES = [
  ...['null', 'true', '""', '"x"', '"/"', '"constructor"', '[]', '[null]', '[""]', '[[]]', '[{}]', '{}', '{"":""}'],
  ...['{"__proto__":{"a":1}}', '{"toString":1}', DEEP_JSON, ...ODD_NUMBERS],
];
const JSON_STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;

function replaceOne(pattern: RegExp, replace: (found: string, random: Random) => string): Mutation {
  return (text, random) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { 0: found, index } = pick(matches, random);
    return text.slice(0, index) + replace(found, random) + text.slice(index + found.length);
  };
}

/** Wherever it stands, so that what refers to it still does. */
function replaceEach(pattern: RegExp, replacements: string[]): Mutation {
  return (text, random) => {
    const chosen = pick(text.match(pattern) ?? [''], random);
    const replacement = pick(replacements, random);
    return text.replace(pattern, (found) => (found === chosen ? replacement : found));
  };
}

function onLines(change: (lines: string[], one: number, other: number) => void): Mutation {
  return (text, random) => {
    const lines = text.split('\n');
    change(lines, below(lines.length, random), below(lines.length, random));
    return lines.join('\n');
  };
}

/** Any value, be it a scalar or a whole container, becomes one of another type. */
function replaceJsonValue(text: string, random: Random) {
  const tokens = [...text.matchAll(new RegExp(String.raw`${JSON_STRING}(?:\s*:)?|[[\]{}]|[\w.+-]+`, 'g'))];
  const starts = [...tokens.keys()].filter((at) => !/[:\]}]$/.test(tokens[at]![0]));
  if (starts.length === 0) return text;
  const first = pick(starts, random);
  let last = first;
  for (let nesting = 0; last < tokens.length - 1; last++) {
    const token = tokens[last]![0];
    nesting += '[{'.includes(token) ? 1 : ']}'.includes(token) ? -1 : 0;
    if (nesting === 0) break;
  }
  const end = tokens[last]!.index + tokens[last]![0].length;
  return text.slice(0, tokens[first]!.index) + pick(ODD_VALUES, random) + text.slice(end);
}

const MUTATIONS: Record<string, Mutation> = {
  'the end cut off': (text, random) => text.slice(0, below(text.length, random)),
  'a stretch cut out'(text, random) {
    const at = below(text.length, random);
    return text.slice(0, at) + text.slice(at + 1 + below(40, random));
  },
  'a bit flipped'(text, random) {
    const at = below(text.length, random);
    return text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ (1 << below(8, random))) + text.slice(at + 1);
  },
  'a line dropped': onLines((lines, one) => lines.splice(one, 1)),
  'a line repeated': onLines((lines, one, other) => lines.splice(other, 0, lines[one]!)),
  'two lines swapped': onLines((lines, one, other) => ([lines[one], lines[other]] = [lines[other]!, lines[one]!])),
  'a value of another type': replaceJsonValue,
  'a string emptied': replaceEach(new RegExp(JSON_STRING, 'g'), ['""']),
  'a word dropped': replaceOne(/[\w.-]+/g, () => ''),
  'an odd number': replaceOne(/\d+(?:\.\d+)?/g, (_, random) => pick(ODD_NUMBERS, random)),
  'a word that every object has': replaceEach(/[A-Za-z]\w*/g, INHERITED_NAMES),
  'a name that every object has': replaceEach(/[\w@/][\w@/.:+-]*/g, INHERITED_NAMES),
};

/** Read as Latin-1, binary data is text too, and comes back byte for byte. */
export function mutate(content: Buffer, random: Random) {
  const chosen = Array.from({ length: random() < 0.75 ? 1 : 3 }, () => pick(Object.entries(MUTATIONS), random));
  const text = chosen.reduce((before, [, mutation]) => mutation(before, random), content.toString('latin1'));
  return { how: chosen.map(([name]) => name).join(', '), content: Buffer.from(text, 'latin1') };
}

const HOSTILE_UNITS = [' ', '\t', '\r', '\n', 'a', '1', '-', '.', '/', ':', '(', '[', '"', '\\', 'a ', 'a/', ', '];

/** Repeats a short unit, mostly the file's own, in the middle of a line: what makes a pattern backtrack. */
export function stretch(content: Buffer, length: number, random: Random) {
  const text = content.toString('latin1');
  const at = below(text.length, random);
  const own = text.slice(Math.max(at - 1 - below(8, random), 0), at).replaceAll('\n', '');
  const unit = own && random() < 0.6 ? own : pick(HOSTILE_UNITS, random);
  // A line that then fails to match is the costly one.
  const rest = pick([text.slice(at), `\x01 ${text.slice(at)}`, text.slice(at).replace(/^.*/, '')], random);
  return {
    how: `${JSON.stringify(unit)} repeated after ${JSON.stringify(text.slice(Math.max(at - 60, 0), at))}`,
    content: Buffer.from(text.slice(0, at) + unit.repeat(length / unit.length) + rest, 'latin1'),
  };
}
