/** Applies VEX statements: a team's verdicts on the flaws that scanners report. */
import { getOrCreate } from '@/lib/collections/collections';
import { forEachLink } from '@/lib/graph/adjacency';
import { nodesWhere, type TargetGraph } from '@/lib/graph/target-graph';
import { walk } from '@/lib/graph/walk';
import { GENERIC, keyOfLibrary, looseName } from '@/lib/libraries/ecosystems';
import type { LibraryIndex } from '@/lib/libraries/library-index';
import { compareVersions } from '@/lib/libraries/versions';
import type { ReportedPackage, VexStatement } from '@/lib/model/advisory-records';
import type { Flaw } from './flaw';

/** A product of these types is what the repository builds, and is no package of its graph. */
const WHOLE_PRODUCTS = new Set([GENERIC, 'oci', 'docker', 'github', 'gitlab', 'bitbucket']);

export function applyStatements(graph: TargetGraph, index: LibraryIndex, flaws: Flaw[], all: VexStatement[]): void {
  const byId = new Map<string, Flaw[]>();
  for (const flaw of all.length > 0 ? flaws : []) for (const id of flaw.ids) getOrCreate(byId, id, () => []).push(flaw);
  const ownProducts = new Map<string, number[]>();
  const ownNodes = ({ name }: ReportedPackage): number[] => getOrCreate(ownProducts, name, () => findOwn(graph, name));
  /** By flaw and product: the newest statement. */
  const verdicts = new Map<Flaw, Map<string | undefined, VexStatement>>();
  for (const statement of all.toSorted((a, b) => timeOf(a) - timeOf(b))) {
    const { product, package: flawed } = statement;
    for (const flaw of new Set(statement.ids.flatMap((id) => byId.get(id) ?? []))) {
      const isPackage = isPackageOf(flaw, flawed ?? product);
      if (flawed && !isPackage) continue;
      const isOfAll = !product || isPackageOf(flaw, product);
      const isOwn = !isOfAll && ownNodes(product).length > 0;
      const isWhole = !isOfAll && (WHOLE_PRODUCTS.has(product.ecosystem) || (isPackage && !index.get(product)));
      if (!isOfAll && !isOwn && !isWhole) continue;
      const known = getOrCreate(verdicts, flaw, () => new Map());
      if (!isOwn) known.clear();
      known.set(isOwn ? product.name : undefined, statement);
    }
  }
  for (const [flaw, byProduct] of verdicts) {
    const statements = [...byProduct.values()];
    const { status, reason } = statements.find((one) => one.status === 'affected') ?? statements.at(-1)!;
    const agreeing = [...byProduct].filter(([, one]) => one.status === status);
    const products = agreeing.flatMap(([name, { product }]) => (name === undefined ? [] : ownNodes(product!)));
    const isForAll = status === 'affected' || agreeing.some(([name]) => name === undefined);
    // A statement that clears one product does not clear the repository's other products.
    if (isForAll || coversUsers(graph, products, flaw)) Object.assign(flaw, { status, reason });
    else
      flaw.note = `A VEX statement says "${status}" of ${agreeing.map(([name]) => name).join(', ')}, but other targets use it too.`;
  }
}

function timeOf({ time }: VexStatement): number {
  return Date.parse(time ?? '') || 0;
}

function isPackageOf(flaw: Flaw, named: ReportedPackage | undefined): boolean {
  if (!named || keyOfLibrary(named).toLowerCase() !== keyOfLibrary(flaw.package).toLowerCase()) return false;
  return !named.version || compareVersions(named.ecosystem, named.version, flaw.version ?? '') === 0;
}

function findOwn(graph: TargetGraph, name: string): number[] {
  const wanted = looseName(name);
  return nodesWhere(
    graph,
    ({ external, label, version }) => !external && looseName(label.replace(`@${version}`, '')) === wanted,
  );
}

/** Whether each first-party target that brings in the package is one of the products, or a part of one. */
function coversUsers(graph: TargetGraph, products: number[], { nodes }: Flaw): boolean {
  const covered = walk(graph.deps, products).distance;
  const leading = new Set(nodes);
  let isCovered = true;
  for (const node of leading)
    forEachLink(graph.rdeps, node, (user) => {
      if (graph.targets[user]!.external) leading.add(user);
      else isCovered &&= covered[user]! >= 0;
    });
  return isCovered;
}
