import { parse, TomlError } from 'smol-toml';
import { syntaxError } from './yaml-documents';

export function parseToml(text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof TomlError ? syntaxError('TOML', text, error.line) : error;
  }
}
