import type { Input } from '../format';

/** For formats whose files are small by nature. */
export async function readWholeText(input: Input): Promise<string> {
  let text = '';
  for await (const piece of input.text()) text += piece;
  return text;
}
