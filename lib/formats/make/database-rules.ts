/** The `# Files` section of one database. */

export interface Rule {
  name: string;
  prerequisites: string[];
  orderOnly: string[];
  /** Marked `# Not a target:`. */
  isMerelyNamed: boolean;
  isPhony: boolean;
  hasRecipe: boolean;
  /** Make has looked for a pattern rule that matches it. */
  isSearched: boolean;
  /** Its recipe runs make in another folder, or on another makefile. */
  callsMake: boolean;
  makefile?: string;
  alsoMakes: string[];
}

/**
 * A rule line is known by the note that always follows it. Its own shape is not enough: target-specific variables
 * come just before it, and a value of several lines is printed raw.
 */
const FIRST_NOTE =
  /^# {2}(?:Precious file|Phony target|Command.line target|A default,|Builtin rule|Implicit rule search)/;
const RECIPE_NOTE = /^# {2}(?:recipe|commands) to execute \((?:from [`'](.+)', line \d+)?/;
const ALSO_MAKES = '#  Also makes:';
const MAKE_CALL = /\$[({]MAKE[)}]|\bg?make /;
const ELSEWHERE = /\s(?:-C|-f|--directory|--file)|\bcd\b|__cd\b/;
const SPECIAL_TARGET = /^\.[A-Z_]+$/;

export class RuleReader {
  private readonly rules: Rule[] = [];
  private current: Rule | undefined;
  private previous = '';
  private beforePrevious = '';

  take(text: string): void {
    if (FIRST_NOTE.test(text) && !this.previous.startsWith('#  ')) {
      this.current = readRuleLine(this.previous, this.beforePrevious === '# Not a target:');
      if (this.current) this.rules.push(this.current);
    }
    if (text === '') this.current = undefined;
    else if (this.current) addNote(this.current, text);
    this.beforePrevious = this.previous;
    this.previous = text;
  }

  /** The names that a pattern rule may still build. */
  unsearched(): string[] {
    return this.rules.flatMap(({ name, isSearched, hasRecipe, isPhony }) =>
      isSearched || hasRecipe || isPhony ? [] : name,
    );
  }

  /** Leaves out source files, special names and suffix rules. */
  targets(): Rule[] {
    const suffixes = new Set(this.rules.find(({ name }) => name === '.SUFFIXES')?.prerequisites);
    const isSuffixRule = (name: string): boolean => {
      const cut = name.lastIndexOf('.');
      return suffixes.has(name) || (suffixes.has(name.slice(0, cut)) && suffixes.has(name.slice(cut)));
    };
    return this.rules.filter(
      (rule) =>
        (rule.isPhony || rule.hasRecipe || rule.prerequisites.length + rule.orderOnly.length > 0) &&
        !(rule.isMerelyNamed || SPECIAL_TARGET.test(rule.name) || isSuffixRule(rule.name)),
    );
  }
}

function readRuleLine(text: string, isMerelyNamed: boolean): Rule | undefined {
  // A name may hold a colon, which is not escaped here.
  const colon = /::?(?: |$)/.exec(text);
  if (!colon?.index) return undefined;
  const [normal = '', orderOnly = ''] = text.slice(colon.index + colon[0].length).split(/(?:^| )\| /);
  return {
    name: text.slice(0, colon.index),
    prerequisites: namesIn(normal),
    orderOnly: namesIn(orderOnly),
    isMerelyNamed,
    isPhony: false,
    hasRecipe: false,
    isSearched: false,
    callsMake: false,
    alsoMakes: [],
  };
}

function addNote(rule: Rule, text: string): void {
  const recipe = RECIPE_NOTE.exec(text);
  if (recipe) {
    rule.hasRecipe = true;
    rule.makefile = recipe[1];
  } else if (text.startsWith('#  Phony target')) rule.isPhony = true;
  else if (text.startsWith('#  Implicit rule search has been done')) rule.isSearched = true;
  else if (text.startsWith('\t')) rule.callsMake ||= MAKE_CALL.test(text) && ELSEWHERE.test(text);
  else if (text.startsWith(ALSO_MAKES)) rule.alsoMakes = namesIn(text.slice(ALSO_MAKES.length));
}

/** `.WAIT` only orders its neighbours. */
function namesIn(text: string): string[] {
  return text.split(' ').filter((name) => name !== '' && name !== '.WAIT');
}

export interface Database {
  folder: string;
  /** 0 for the top make. */
  depth: number;
  makefiles: string[];
  rules: RuleReader;
}
