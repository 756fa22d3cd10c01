import { parse, TomlError } from 'smol-toml';
import { syntaxFault } from './yaml-documents';

export function parseToml(text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof TomlError ? syntaxFault('TOML', text, error.line) : error;
  }
}
