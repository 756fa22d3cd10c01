import Anser from 'anser';
import type { ReactNode } from 'react';

/** Maps terminal colours to theme colours, which are readable on light and dark backgrounds. */
const COLOURS = new Map([
  ['red', 'text-bad'],
  ['green', 'text-good'],
  ['yellow', 'text-warn'],
  ['blue', 'text-accent'],
  ['magenta', 'text-series-4'],
  ['cyan', 'text-accent'],
]);

/** Log text is only ever rendered as text. */
export function AnsiText({ text }: { text: string }): ReactNode {
  if (!text.includes('\x1b')) return text;
  return Anser.ansiToJson(text, { use_classes: true, remove_empty: true }).map(({ content, fg, decorations }, at) => {
    const colour = COLOURS.get(fg?.replace(/^ansi-(?:bright-)?/, '')) ?? '';
    return (
      <span key={at} className={`${colour} ${decorations.includes('bold') ? 'font-bold' : ''}`}>
        {content}
      </span>
    );
  });
}
