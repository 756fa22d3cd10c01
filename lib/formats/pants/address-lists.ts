/** A JSON file of string lists could come from any tool. Only the strings say that it comes from Pants. */
const STRING = /"((?:[^"\\\n]|\\.){0,2000})"(\s*:)?/g;
const ADDRESS = /^(?:\/\/)?(?!\/)[^:*"]*(?::[^:*" ]+)?$/;
/** `a.py`, `a.java:lib`, `a/b:lib`, `//:reqs#six`; but not Bazel's `//a/b:lib` or a script's `build:prod`. */
const PANTS_SIGN = /^[^ ]*\.py$|\.[a-z]{1,6}:[\w.]|^[\w.-]+\/[^:]*:[\w.]|[/:][\w.-]+#[\w@]|@\w+=/;
const SCHEME_OR_CELL = /^[^/]+\/\/|^@/;
/** Enough strings to decide, and few enough to keep a detector cheap. */
const SAMPLED_STRINGS = 1500;

export interface ListedString {
  text: string;
  isKey: boolean;
}

/** The first strings of JSON that holds nothing but lists of Pants addresses; otherwise none. */
export function sampleAddresses(json: string): ListedString[] {
  const sample: ListedString[] = [];
  let end = 0;
  for (const match of json.matchAll(STRING)) {
    const text = match[1]!;
    const between = json.slice(end, match.index);
    const isFlat = /^[\s[\],]*$/.test(end === 0 ? between.slice(1) : between.replace(/\}\s*\{/, ''));
    const lacksList = sample.at(-1)?.isKey === true && !between.includes('[');
    if (between.includes('}') && !between.includes('{') && end > 0) break;
    if (!isFlat || lacksList || !ADDRESS.test(text) || SCHEME_OR_CELL.test(text)) return [];
    if (sample.push({ text, isKey: match[2] !== undefined }) === SAMPLED_STRINGS) break;
    end = match.index + match[0].length;
  }
  const plainWords = sample.filter(({ text }) => !/[/:.#]/.test(text));
  return plainWords.length < sample.length / 4 && sample.some(({ text }) => PANTS_SIGN.test(text)) ? sample : [];
}
