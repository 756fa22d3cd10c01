/** Some writers copy a test's text into their XML unescaped, and one such test must not cost the whole report. */

const TEXT_ELEMENTS = 'failure|error|skipped|system-out|system-err|stackTrace';
/** What may stand in those as markup. Their owners' tags count too, so that a lost end tag is still a fault. */
const KNOWN_ELEMENTS = `${TEXT_ELEMENTS}|testcase|testsuites?|expected|actual|properties|property`;
const TOKEN = new RegExp(
  String.raw`<!\[CDATA\[|\]\]>|<!--|-->|&(?!(?:amp|lt|gt|quot|apos|#\d{1,8}|#x[\da-fA-F]{1,6});)|<(/?)(?:(${KNOWN_ELEMENTS})(?=[\s/>]|$))?|/>`,
  'g',
);

/** Escapes a bare `&`, an entity that XML does not have, and a `<` within a test's text. No entity is ever expanded. */
export async function* repairText(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let closer: string | undefined;
  let isInText = false;
  const isTextElement = new RegExp(`^(?:${TEXT_ELEMENTS})$`);
  for await (const piece of pieces) {
    yield piece.replace(TOKEN, (token, slash: string | undefined, name: string | undefined, at: number) => {
      if (closer !== undefined) {
        if (token === closer) closer = undefined;
      } else if (token === '<![CDATA[' || token === '<!--') closer = token === '<!--' ? '-->' : ']]>';
      else if (token === '&') return '&amp;';
      else if (token === ']]>') return isInText ? ']]&gt;' : token;
      else if (name !== undefined) isInText = slash === '' && isTextElement.test(name);
      else if (token.startsWith('<') && isInText) return `&lt;${token.slice(1)}`;
      else if (token === '/>' && /["'\w]\s*$/.test(piece.slice(Math.max(at - 8, 0), at)) && isEmptyTag(piece, at))
        isInText = false;
      return token;
    });
  }
}

/** Whether the `/>` at `end` closes the tag that opened the text, as in `<skipped message="no"/>`. */
function isEmptyTag(piece: string, end: number): boolean {
  const start = piece.lastIndexOf('<', end);
  return start < 0 || new RegExp(`^<(?:${TEXT_ELEMENTS})\\b`).test(piece.slice(start, start + 20));
}
