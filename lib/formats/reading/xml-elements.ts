import { SaxesParser } from 'saxes';
import { limitOf } from '@/lib/runtime/limits';
import { maxPieceLength, LimitError } from '../limit-error';
import { ParseError } from '../parse-error';
import { PLAIN_DEPTH, PlainXml } from './plain-xml';
import type { XmlElement } from './xml-element';

/**
 * Calls `visit` with each whole element `depth` levels below the root, so only one is in memory at a time. Other output
 * around the document is skipped. Entities that the document defines are never expanded. With `isMostlyPlain`, elements
 * that `PlainXml` can read bypass the parser for speed, and their `text` is empty.
 */
export async function readXmlElements(
  text: AsyncIterable<string>,
  depth: number,
  visit: (element: XmlElement, parentName: string | undefined) => void,
  { isMostlyPlain = false } = {},
): Promise<void> {
  // Bazel declares XML 1.1, which would read some bytes of its non-ASCII text as line ends.
  const parser = new SaxesParser({ xmlns: false, defaultXMLVersion: '1.0', forceXMLVersion: true });
  const open: XmlElement[] = [];
  let rootSeen = false;
  let isRootClosed = false;
  let skippedLines = 0;
  const line = (): number => parser.line + skippedLines;
  const maxLength = maxPieceLength();
  const maxNesting = limitOf('nesting');
  /** Where the text that is still in memory begins. */
  let heldFrom = 0;
  let tagEnd = 0;
  const checkLength = (position: number): void => {
    if (position - heldFrom > maxLength) throw new LimitError('lineMb', open[depth]?.line ?? line());
  };
  const addText = (characters: string): void => {
    if (open.length > depth) open.at(-1)!.text += characters;
  };

  parser.on('opentag', ({ name, attributes }) => {
    const element: XmlElement = { name, attributes, children: [], text: '', line: line() };
    if (open.length > depth) open.at(-1)!.children.push(element);
    if (open.push(element) > maxNesting) throw new LimitError('nesting', line());
    rootSeen = true;
    tagEnd = parser.position;
  });
  parser.on('closetag', () => {
    if (open.length <= depth + 1) {
      checkLength(parser.position);
      heldFrom = parser.position;
    }
    tagEnd = parser.position;
    const element = open.pop()!;
    isRootClosed ||= open.length === 0;
    if (open.length === depth) visit(element, open.at(-1)?.name);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', (error) => {
    // Tools copy control characters from their input into their XML, where the standard forbids them.
    if (
      (rootSeen && open.length === 0) ||
      /disallowed character\.|malformed character entity|duplicate attribute/.test(error.message)
    )
      return;
    throw ParseError.malformed(`the XML is not valid here (${error.message.replace(/^\d+:\d+: |\.$/g, '')})`, line());
  });

  let written = 0;
  const write = (piece: string): void => {
    parser.write(piece);
    checkLength((written += piece.length));
  };
  /** The parser is between two of the elements that are visited, so it can be bypassed. */
  let isAtRest = false;
  const plain = new PlainXml();
  const writeAroundPlain = (piece: string): void => {
    for (let at = 0; at < piece.length;) {
      const element = isAtRest ? plain.read(piece, at, line()) : undefined;
      if (element && plain.at - at <= maxLength) {
        skippedLines += plain.lineCount;
        at = plain.at;
        visit(element, open.at(-1)?.name);
        continue;
      }
      const end = piece.indexOf('\n', at) + 1 || piece.length;
      write(piece.slice(at, end));
      isAtRest = !isRootClosed && open.length === depth && tagEnd === written - 1 && piece[end - 1] === '\n';
      at = end;
    }
  };

  let started = false;
  for await (const piece of text) {
    const start: number = started ? 0 : piece.search(/<(?<=^[ \t]*<)[?!a-z]/im);
    if (!started) skippedLines += (start < 0 ? piece : piece.slice(0, start)).split('\n').length - 1;
    started = start >= 0;
    if (started)
      (isMostlyPlain && depth > 0 && maxNesting > PLAIN_DEPTH + depth ? writeAroundPlain : write)(piece.slice(start));
  }
  if (open.length > 0) throw ParseError.truncated(`inside <${open.at(-1)!.name}>, before </${open[0]!.name}>`, line());
  if (!rootSeen) throw ParseError.truncated('before its first element', line());
}
