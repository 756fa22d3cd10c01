/**
 * Some writers copy a test's text into their XML unescaped, and one such test must not make the whole report
 * unreadable.
 */

const TEXT_ELEMENTS = 'failure|error|skipped|system-out|system-err|stackTrace';
/**
 * Elements allowed as markup inside a test's text. The enclosing tags count too, so a lost end tag is still an error.
 */
const KNOWN_ELEMENTS = `${TEXT_ELEMENTS}|testcase|testsuites?|(?:flaky|rerun)(?:Failure|Error)|expected|actual|properties|property`;
const TEXT_ELEMENT = new RegExp(`^(?:${TEXT_ELEMENTS})\\b`);
const TOKEN = new RegExp(
  String.raw`<!\[CDATA\[|\]\]>|<!--|-->|&(?!(?:amp|lt|gt|quot|apos|#\d{1,8}|#x[\da-fA-F]{1,6});)|<(/?)(?:(${KNOWN_ELEMENTS})(?=[\s/>]|$))?|(?<=["'] ?|<(?:${TEXT_ELEMENTS}) ?)>|/>`,
  'g',
);

/**
 * Escapes a bare `&`, an entity that XML does not have, and a `<` within a test's text. A document that declares
 * entities of its own is left to be rejected.
 */
export async function* repairText(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let closer: string | undefined;
  let isInText = false;
  /** In the tag that opens the text, which may turn out to be empty: `<skipped message="no"/>`. */
  let isInTag = false;
  let declaresEntities = false;
  for await (const piece of pieces) {
    declaresEntities ||= /<!DOCTYPE[^>]*\[/.test(piece.slice(0, 1000)) && closer === undefined && !isInText;
    yield piece.replace(TOKEN, (token, slash: string | undefined, name: string | undefined) => {
      if (closer !== undefined) {
        if (token === closer) closer = undefined;
      } else if (token === '<![CDATA[' || token === '<!--') closer = token === '<!--' ? '-->' : ']]>';
      else if (token === '&') return declaresEntities ? token : '&amp;';
      else if (token === ']]>') return isInText ? ']]&gt;' : token;
      else if (name !== undefined) isInText = isInTag = slash === '' && TEXT_ELEMENT.test(name);
      else if (token.startsWith('<') && isInText) return `&lt;${token.slice(1)}`;
      else if (token === '/>' && isInTag) isInText = isInTag = false;
      else if (token.endsWith('>')) isInTag = false;
      return token;
    });
  }
}
