/** `buildatlas.rules.json` or `.yaml`. */
import { load, YAMLException } from 'js-yaml';
import type { z } from 'zod';
import { rulesFile } from '@/lib/model/architecture-rules';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { readWholeText } from '../reading/whole-text';
import { expectModestAliases } from '../reading/yaml-aliases';
import { lineOfPath } from './yaml-lines';

export const buildatlasRules: Format = {
  id: 'buildatlas-rules',
  title: 'Architecture rules',
  command: 'buildatlas import buildatlas.rules.yaml',
  gives: ['rules'],
  versionsTried: '1',
  detect: ({ name, head }) =>
    (/(?:^|\/)buildatlas\.rules\.(?:json|ya?ml)$/.test(name) && head.trim() !== '') ||
    (/^(?:\s*#.*\n)*\s*(?:\{\s*)?"?(?:\$schema|rules|builtIn)"?\s*:/.test(head) &&
      /\btype"?\s*:\s*["']?(?:forbid|allow-only|require)-(?:dependency|attribute)\b/.test(head)),

  async parse(input, output) {
    const text = await readWholeText(input);
    const result = rulesFile.safeParse(parseDocument(text));
    if (result.success) return output.rules(result.data);
    const { path, message } = innermost(result.error.issues[0]!);
    throw ParseError.mistake(
      `${path.join('.') || 'the file'}: ${message.replace(/^Invalid input: /, '')}`,
      lineOfPath(text, path),
    );
  },
};

function parseDocument(text: string): unknown {
  try {
    const document = load(text) ?? {};
    expectModestAliases(document, text);
    return document;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw ParseError.mistake(error.reason, (error.mark?.line ?? 0) + 1);
  }
}

/** Of a union's alternatives, the one that matched deepest is the intended one. */
function innermost(issue: z.core.$ZodIssue): { path: PropertyKey[]; message: string } {
  if (issue.code === 'unrecognized_keys')
    return { path: [...issue.path, issue.keys[0]!], message: 'there is no such setting' };
  if (issue.code !== 'invalid_union') return issue;
  const [deepest] = issue.errors.map(([first]) => innermost(first!)).sort((a, b) => b.path.length - a.path.length);
  return deepest ? { path: [...issue.path, ...deepest.path], message: deepest.message } : issue;
}
