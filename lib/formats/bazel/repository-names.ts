/**
 * Labels of the form `@repository//package:name`. Bazel prints one repository by its apparent name (`@zlib`) or by a
 * canonical one that changes with the release (`@zlib~1.3`, `@@zlib~`, `@@zlib+`). Labels are stored as printed, and
 * are matched when they are read, so that this holds for what earlier releases stored too.
 */
import { getOrCreate } from '@/lib/collections/collections';

interface RepositoryName {
  /** The name that people use. */
  plain: string;
  /** Empty for a module's own repository; else the module and the extension that made it. Unknown for an apparent name. */
  maker?: [module: string, extension: string] | [];
  version?: string | undefined;
}

const MAIN_MODULE = '_main';
/** Bazel numbers the repository rules of a module file by their order, and from release 9 names them. */
const REPOSITORY_RULE = /^_repo_rules\d*$|^(?:http_|(?:new_)?(?:git|local)_repository$)/;
/** In labels and in paths. */
const REPOSITORY_IN_TEXT = /(@@?)([\w.~+-]+)(?=\/\/|")|\bexternal\/([\w.~+-]+)/g;

function parseName(printed: string): RepositoryName {
  const parts = printed.replace(/^@+/, '').split(/[~+]/);
  const [module, second] = parts as [string, string | undefined];
  if (parts.length === 1) return { plain: module };
  const version = /^\d/.test(second!) ? second : undefined;
  if (parts.length === 2) return { plain: module, maker: [], version };
  // The main module has no version between its name and the extension.
  const isMain = module === '' || module === MAIN_MODULE;
  const extensionAt = Math.min(isMain ? 1 : 2, parts.length - 2);
  const plain = parts.slice(extensionAt + 1).join('+');
  return { plain, maker: [isMain ? '' : module, parts[extensionAt]!], version };
}

/** `@@zlib+`, `@@zlib~1.3` and `@@rules_go++ext+zlib` all give `zlib`. */
export function plainRepositoryName(repository: string): string {
  return parseName(repository).plain;
}

function isSameRepository(one: string, other: string): boolean {
  const a = parseName(one);
  const b = parseName(other);
  const makerOf = ({ maker }: RepositoryName): string =>
    maker!.map((part, at) => (at === 1 && REPOSITORY_RULE.test(part) ? '' : part)).join('+');
  if (a.plain !== b.plain || (a.version && b.version && a.version !== b.version)) return false;
  return !a.maker || !b.maker || makerOf(a) === makerOf(b);
}

/** Undefined for a label that names no repository. */
export function splitRepository(label: string): [repository: string, rest: string] | undefined {
  const slashes = label[0] === '@' ? label.indexOf('//') : -1;
  return slashes > 1 && label[slashes - 1] !== '@' ? [label.slice(0, slashes), label.slice(slashes)] : undefined;
}

/** All spellings of a label give the same result. A few labels of different repositories may collide. */
export function plainLabel(label: string): string {
  const split = splitRepository(label);
  return split ? `@${plainRepositoryName(split[0])}${split[1]}` : label;
}

export function isSameLabel(one: string, other: string): boolean {
  if (one === other) return true;
  const a = splitRepository(one);
  const b = splitRepository(other);
  return a !== undefined && a[1] === b?.[1] && isSameRepository(a[0], b[0]);
}

/** The label, and the other spellings that can be derived from it. An apparent name does not show its extension. */
export function spellingsOfLabel(label: string): string[] {
  const split = splitRepository(label);
  if (!split) return [label];
  const { plain, maker: [module, extension] = [] } = parseName(split[0]);
  const canonical =
    module === undefined
      ? [`${plain}~`, `${plain}+`, `${plain}~override`]
      : module === ''
        ? [`${MAIN_MODULE}~${extension}~${plain}`, `+${extension}+${plain}`]
        : [`${module}~~${extension}~${plain}`, `${module}++${extension}+${plain}`];
  return [
    ...new Set([
      label,
      ...[`@${plain}`, `@@${plain}`, ...canonical.map((name) => `@@${name}`)].map((name) => name + split[1]),
    ]),
  ];
}

/** Finds items by any spelling of a label that names a repository. */
export class SpellingIndex<Item> {
  private readonly byPlainLabel = new Map<string, [label: string, item: Item][]>();

  add(label: string, item: Item): void {
    if (splitRepository(label)) getOrCreate(this.byPlainLabel, plainLabel(label), () => []).push([label, item]);
  }

  findAll(label: string): Item[] {
    const namesakes = this.byPlainLabel.get(plainLabel(label)) ?? [];
    return [...new Set(namesakes.filter(([known]) => isSameLabel(known, label)).map(([, item]) => item))];
  }

  /** Undefined also where the label could mean several. */
  find(label: string): Item | undefined {
    const found = this.findAll(label);
    return found.length === 1 ? found[0] : undefined;
  }
}

/** Returns a function that converts a label to its spelling in `labels`, if it is there. */
export function spellerOf(labels: Iterable<string>): (label: string) => string {
  const known = new Set(labels);
  const index = new SpellingIndex<string>();
  for (const label of known) index.add(label, label);
  return (label) => (known.has(label) ? label : (index.find(label) ?? label));
}

/** Rewrites the repositories in one JSON text, in labels and in paths under `external/`, as another text spells them. */
export function respellLike(json: string, model: string): string {
  const inLabels = new Set<string>();
  const inPaths = new Set<string>();
  for (const [whole, , , folder] of model.matchAll(REPOSITORY_IN_TEXT))
    (folder === undefined ? inLabels : inPaths).add(folder ?? whole);
  if (inLabels.size + inPaths.size === 0) return json;
  const spell = (names: Set<string>) => {
    const speller = spellerOf([...names].map((name) => `${name.startsWith('@') ? '' : '@@'}${name}//`));
    return (name: string): string => speller(`${name}//`).slice(0, -'//'.length);
  };
  const spellLabel = spell(inLabels);
  const spellFolder = spell(inPaths);
  return json.replace(REPOSITORY_IN_TEXT, (whole, _at, _name, folder: string | undefined) =>
    folder === undefined ? spellLabel(whole) : `external/${spellFolder(`@@${folder}`).slice('@@'.length)}`,
  );
}
