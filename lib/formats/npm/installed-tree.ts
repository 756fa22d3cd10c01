/** `npm ls --all --json`, with or without `--long`. It adds to a lockfile of the same import without duplicating it. */
import { z } from 'zod';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { declaredKinds, manifestSchema, UNTYPED, type Manifest } from './manifest-schema';
import { originOf, packageLabel } from '../reading/origins';
import { Projects, type ProjectContext } from './projects';
import { resolveFolder } from '../reading/repository-folder';

const treeNode = manifestSchema.extend({
  resolved: z.string().optional().catch(undefined),
  extraneous: z.boolean().optional(),
});

interface Visit {
  alias: string;
  node: z.infer<typeof treeNode>;
  parent?: Visit;
  label?: string;
  /** Set for the project's own packages. */
  folder?: string;
}

const FIRST_KEY = /^\{\s*"(?:name|version|problems)"\s*:\s*["[]/;
const NESTED_ENTRY = /"dependencies"\s*:\s*\{\s*"[^"]+"\s*:\s*\{\s*(?:\}|"(?:version|required|resolved)"\s*:\s*["{])/;

export const installedTree: Format = {
  id: 'npm-ls',
  title: 'Installed tree',
  command: 'npm ls --all --json > npm-ls.json',
  gives: ['graph'],
  versionsTried: '11.19',
  looseness: 2,
  detect: ({ head }) =>
    FIRST_KEY.test(jsonHead(head)) && NESTED_ENTRY.test(head) && !head.includes('"lockfileVersion"'),

  async parse(input, output) {
    const entries = new Entries(input.name);
    await readJsonValues(input.text(), 0, ({ value }) => {
      const visits: Visit[] = [{ alias: '.', node: expectShape(treeNode, value) }];
      // npm follows a tree that has problems with a second document, which holds only the error.
      if (visits[0]!.node.dependencies.size === 0) return;
      for (const parent of visits) {
        for (const [alias, child] of parent.node.dependencies) {
          const node = entries.take(treeNode, child);
          // An entry with no version is not installed.
          if (alias && node && (node.version ?? linkedFolder(alias, node.resolved)))
            visits.push({ alias, node, parent });
        }
      }
      output.collector(Projects).add({
        system: 'npm',
        folder: '',
        isSupplement: true,
        emit: (context) => emitTree(visits, input.name, context),
      });
    });
    entries.report(output);
  },
};

function emitTree(visits: Visit[], inputName: string, context: ProjectContext): void {
  const { graph, manifests } = context;
  labelVisits(visits, context);
  let isUntyped = false;
  for (const { alias, node, parent, label, folder } of visits) {
    if (!parent || node.extraneous || graph.hasEdge(parent.label!, label!)) continue;
    const manifest = parent.folder === undefined ? undefined : (manifests.get(parent.folder) ?? longForm(parent.node));
    for (const kind of declaredKinds(manifest, alias)) {
      const known = parent.folder === undefined ? 'runtime' : !parent.parent && folder !== undefined && 'workspace';
      isUntyped ||= kind === UNTYPED && !known;
      graph.edge(parent.label!, label!, kind === UNTYPED && known ? { type: known } : kind);
    }
  }
  if (isUntyped) context.warn(`${inputName} does not mark dev dependencies. Import package-lock.json, which does.`);
  if (visits.every(({ parent }) => !parent?.parent)) {
    context.warn(`${inputName} lists only direct dependencies. If there are more, run npm ls --all --json.`);
  }
}

function labelVisits(visits: Visit[], { graph, roots }: ProjectContext): void {
  const root = visits[0]!.node;
  const base = roots.get(packageLabel(root.name || '.', root.version)) ?? '';
  // A repeated package has only a version, and its full entry may come later.
  const described = new Map<string, Pick<Visit, 'label' | 'folder'>>();
  for (const { alias, node, parent } of visits) {
    const { name, version, resolved } = node;
    const key = packageLabel(alias, version);
    if (described.has(key) || (parent && !resolved)) continue;
    const relative = parent ? linkedFolder(alias, resolved) : '';
    if (relative === undefined) {
      const realName = name || /\/((?:@[^/]+\/)?[^/]+)\/-\//.exec(resolved!)?.[1] || alias;
      const label = graph.findInstalled(alias, version ?? '');
      described.set(key, {
        label: label ?? graph.installed({ name: realName, version, alias, origin: originOf(resolved) }),
      });
    } else {
      const folder = resolveFolder(base, relative);
      const label = graph.workspace({
        label: packageLabel(name || alias, version),
        name: name || alias,
        version,
        folder,
      });
      described.set(key, { label, folder });
    }
  }
  for (const visit of visits) {
    const {
      alias,
      node: { name, version = '' },
    } = visit;
    Object.assign(visit, described.get(packageLabel(alias, version)));
    visit.label ??=
      graph.findInstalled(alias, version) ??
      graph.installed({ name: name || alias, version, alias, origin: 'registry' });
  }
}

/** A link is relative to the folder that holds it. */
function linkedFolder(alias: string, resolved: string | undefined): string | undefined {
  if (!resolved?.startsWith('file:') || /\.(?:tgz|tar|tar\.gz)$/.test(resolved)) return undefined;
  return resolveFolder(`node_modules/${alias}/..`, resolved.slice('file:'.length));
}

/** With `--long`, an entry repeats its manifest, but its children take the place of `dependencies`. */
function longForm(node: Manifest): Manifest | undefined {
  if (node.devDependencies.size === 0) return undefined;
  const names = [...node.dependencies.keys()].filter((name) => !node.devDependencies.has(name));
  return { ...node, dependencies: new Map(names.map((name) => [name, ''])) };
}
