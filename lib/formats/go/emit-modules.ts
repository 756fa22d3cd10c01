import { getOrCreate } from '@/lib/collections/collections';
import { compareVersions } from '@/lib/libraries/versions';
import { SUPERSEDED } from '@/lib/model/graph-records';
import { joinPath } from '@/lib/text/paths';
import type { GraphSink } from '../format';
import { splitDescriptor } from '../reading/origins';
import { originOfModule, type ListedModule } from './listed-package';

/** By module, written `path@version` or, for a main module, `path`: those that it requires. */
export type Requirements = Map<string, Set<string>>;

interface Surroundings {
  /** What package lists say of modules, by the same names. */
  listed: Map<string, ListedModule>;
  /** By the path of a main module. */
  folders: Map<string, string>;
  /** The modules that each exported graph names. Each graph selects its own versions. */
  exports: Set<string>[];
  labelOf: (module: string) => string;
  /** Whether this is a version of one of the repository's modules, and so is treated as that module. */
  isSibling: (module: string) => boolean;
}

export function emitModules(requirements: Requirements, surroundings: Surroundings, graph: GraphSink): void {
  const { listed, folders, exports, labelOf, isSibling } = surroundings;
  const joined = joinSiblings(requirements, isSibling);
  const selected = new Set(exports.flatMap((names) => selectVersions([...names].filter((name) => joined.has(name)))));
  for (const [name, required] of joined) {
    const [path, version] = splitDescriptor(name);
    const common = { label: labelOf(name), kind: 'module', level: 'module' };
    if (version === '') {
      const folder = folders.get(name);
      graph.target({ ...common, folder, definedIn: folder === undefined ? undefined : joinPath(folder, 'go.mod') });
    } else {
      const tags = [selected.has(name) ? 'selected' : SUPERSEDED];
      const origin = originOfModule(listed.get(name));
      graph.target({ ...common, version, external: true, library: path, origin, tags });
    }
    for (const to of required) graph.edge({ from: common.label, to: labelOf(to), type: 'build' });
  }
}

/** Requirements that only a published version of a sibling has are dropped with that version. */
function joinSiblings(requirements: Requirements, isSibling: Surroundings['isSibling']): Requirements {
  const required = new Set([...requirements.values()].flatMap((names) => [...names]));
  if (![...required].some(isSibling)) return requirements;
  const ownName = (name: string): string => (isSibling(name) ? splitDescriptor(name)[0] : name);
  const joined: Requirements = new Map();
  const waiting = new Set([...requirements.keys()].filter((name) => !required.has(name) && !isSibling(name)));
  for (const name of waiting) {
    const from = ownName(name);
    const dependencies = getOrCreate(joined, from, () => new Set());
    for (const other of requirements.get(name) ?? []) {
      const to = ownName(other);
      if (to !== from) dependencies.add(to);
      // A sibling with no graph of its own has its requirements under its version.
      waiting.add(requirements.has(to) ? to : other);
    }
  }
  return joined;
}

/** A main module, which has no version, wins over any published version of itself. */
function selectVersions(names: string[]): string[] {
  const selected = new Map<string, string>();
  for (const [path, version] of names.map(splitDescriptor)) {
    const best = selected.get(path);
    if (best === undefined || version === '' || (best !== '' && compareVersions('golang', version, best) > 0))
      selected.set(path, version);
  }
  return [...selected].map(([path, version]) => `${path}@${version}`);
}
