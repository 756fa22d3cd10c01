/** The built-in checks that read Pants' fields. They find nothing where no target has those fields. */
import { z } from 'zod';
import { forEachLink } from '@/lib/graph/adjacency';
import { filesOfTarget } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import { eachTarget, findingOn, type Checked, type Finding } from '@/lib/rules/finding';
import { compilePathGlob, escapeGlob } from '@/lib/text/glob';
import { folderOf, joinPath, normalisePath } from '@/lib/text/paths';

export const PANTS_ATTRIBUTES = ['sources_raw', 'resolve', '_applicable_dep_rules'];
/** Nearly every Pants target has this field, which matters only if it matched no file. */
export const SINGLE_SOURCE = 'source_raw';

/** A kind's default globs, of which only one needs to match. */
const DEFAULT_GLOB = /^(?:\*(?:_test|Test|Spec|Suite)?|test_\*|tests|conftest)\.\w+$/;

export function checkSourceGlobs(checked: Checked): Finding[] {
  const { graph, files } = checked;
  return eachTarget(checked, (node, { sources_raw, source_raw }) => {
    const globs = [sources_raw ?? source_raw]
      .flat()
      .filter((glob): glob is string => typeof glob === 'string' && !glob.startsWith('!'));
    const sources = filesOfTarget(files, node, 'source').map(({ other }) => files.paths[other]!.split('/'));
    if (sources.length > 0 && (sources_raw === undefined || globs.every((glob) => DEFAULT_GLOB.test(glob)))) return [];
    const folder = escapeGlob(folderOf(graph.targets[node]!.definedIn ?? ''));
    const empty = globs.filter((glob) => !sources.some(compilePathGlob(normalisePath(joinPath(folder, glob)))));
    return empty.length === 0 ? [] : [findingOn(graph, node, `has no file that matches ${empty.join(', ')}`)];
  });
}

const HAS_RESOLVE =
  /^(?:python_(?:source|test|requirement)|pex_binary|(?:java|scala|kotlin)_source|\w+_test|jvm_artifact|deploy_jar)$/;

/** An export leaves out the name of the default resolve, unless a parameter spells it. These are its usual names. */
function resolveOf({ graph, attributes }: Checked, node: number): string | undefined {
  const named = attributes.get(node)?.resolve;
  if (typeof named === 'string') return named.replace(/^(?:python|jvm)-default$/, 'default');
  const { kind } = graph.targets[node]!;
  return HAS_RESOLVE.test(kind) && !/^(?:sh|shunit2|shell)/.test(kind) ? 'default' : undefined;
}

export function checkResolves(checked: Checked): Finding[] {
  const { graph, attributes } = checked;
  if (![...attributes.values()].some(({ resolve }) => typeof resolve === 'string')) return [];
  return graph.targets.flatMap(({ generator, system }, node) => {
    const own = generator || system !== 'pants' ? undefined : resolveOf(checked, node);
    const crossing = new Set<number>();
    if (own)
      forEachLink(
        graph.deps,
        node,
        (other) =>
          (resolveOf(checked, other) ?? own) !== own &&
          !/_binary$|_jar$/.test(graph.targets[other]!.kind) &&
          crossing.add(other),
      );
    return [...crossing].map((other) => {
      const identity = graph.targets[other]!.label;
      return findingOn(
        graph,
        node,
        `is in the ${own} resolve, and depends on ${identity} in the ${resolveOf(checked, other)} one`,
        { path: [node, other], identity },
      );
    });
  });
}

const verdict = z.union([
  z.object({ action: z.string(), dependency_address: z.string(), rule_description: z.string().default('') }),
  // The first form was two lines: "RULES : ACTION", then "KIND ADDRESS -> KIND ADDRESS".
  z.string().transform((text) => {
    const [, rule_description = '', action = '', dependency_address = ''] =
      /^(.*) : (\w+)\n.* -> \S+ (.*)/.exec(text) ?? [];
    return { action, dependency_address, rule_description };
  }),
]);

const verdictList = z.array(verdict);

export function checkToolVerdicts(checked: Checked): Finding[] {
  const { graph } = checked;
  return eachTarget(checked, (node, fields) => {
    const given = fields._applicable_dep_rules;
    const verdicts = given === undefined ? [] : (verdictList.safeParse(given).data ?? []);
    return verdicts
      .filter(({ action }) => /^(?:DENY|WARN)$/i.test(action))
      .map(({ action, dependency_address: identity, rule_description }) => {
        const isDenied = action.toUpperCase() === 'DENY';
        const path = [node, findExact(graph, identity)].filter((end) => end >= 0);
        return findingOn(
          graph,
          node,
          `${isDenied ? 'may not' : 'should not'} depend on ${identity}: ${rule_description}`,
          { path, identity, isMild: !isDenied },
        );
      });
  });
}
