import { FAILSAFE_SCHEMA, loadAll, YAMLException } from 'js-yaml';
import { ParseError } from '../parse-error';
import { expectModestAliases } from './yaml-aliases';

/** Every scalar stays text, so that the version 1.10 does not become the number 1.1. */
export function parseYamlDocuments(text: string): unknown[] {
  try {
    const documents = loadAll(text, { schema: FAILSAFE_SCHEMA });
    expectModestAliases(documents, text);
    return documents;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = error.mark ? error.mark.line + 1 : undefined;
    if (error.reason.includes('maxDepth'))
      throw ParseError.malformed('the YAML is nested more than 100 levels deep', line);
    throw syntaxError('YAML', text, line);
  }
}

/** The library's own message quotes the input, which may hold a secret. */
export function syntaxError(language: string, text: string, line: number | undefined): ParseError {
  if (/^<{7} /m.test(text)) return ParseError.malformed('it holds an unresolved merge conflict', line);
  const isAtEnd = line !== undefined && line >= text.trimEnd().split('\n').length;
  return isAtEnd
    ? ParseError.truncated('inside an entry', line)
    : ParseError.malformed(`the ${language} is not valid here`, line);
}
