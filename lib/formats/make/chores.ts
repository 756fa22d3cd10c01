/**
 * Detects a Makefile that only names commands, such as `lint` and `release`. Reads its text, because even `make -n`
 * runs some of them.
 */

const RULE = /^([^\s#:=][^#:=\n]*?)\s*::?(?![:=])([^#;\n]*)/gm;
const COMPILES =
  /^\t.*\$[({](?:CC|CXX|FC|AR|LD|COMPILE\.\w+|LINK\.\w+)[)}](?!["']?\s+(?:--version|-dump))|^[^#\t\n].*(?<=[\w%])\.(?:o|obj|lo)\b/m;
const LEADS_TO_OTHERS = /^[-s]?include\s|\$[({]MAKE[)}]/m;
/** Below this share, file rules are only for an occasional generated file or tool. */
const MIN_FILE_RULES = 1 / 4;

/** `readOthers` returns the repository's other makefiles, which this one may include or call. */
export function hasOnlyChores(text: string, readOthers: () => string[]): boolean {
  const texts = [text, ...(LEADS_TO_OTHERS.test(text) ? readOthers() : [])];
  if (texts.some((one) => COMPILES.test(one))) return false;
  const rules = texts
    .flatMap((one) => [...one.replaceAll(/\\\r?\n/g, ' ').matchAll(RULE)])
    .map(([, target = '', inputs = '']) => ({ target, inputs: inputs.trim() }))
    .filter(({ inputs }) => !inputs.includes('='));
  const phony = new Set(rules.flatMap(({ target, inputs }) => (target === '.PHONY' ? inputs.split(/\s+/) : [])));
  const ordinary = rules.filter(({ target }) => !/^\.[A-Z_]+$/.test(target));
  const ofFiles = ordinary.filter(
    ({ target, inputs }) =>
      !phony.has(target) && inputs !== '' && (/[.$]/.test(target) || /\.\w+(?:\s|$)/.test(inputs)),
  );
  // A makefile that only includes rules from outside the repository has no rules to check.
  return ordinary.length > 0 && ofFiles.length < ordinary.length * MIN_FILE_RULES;
}
