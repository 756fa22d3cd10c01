import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export function docText(name: string) {
  return readFileSync(join(import.meta.dirname, '../../docs', name), 'utf8');
}

/** The first code block of a language, so that tests run what the manual shows. */
export function docExample(name: string, language: string) {
  return docText(name).split(`\`\`\`${language}\n`)[1].split('```')[0];
}
