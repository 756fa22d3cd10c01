import { Exposure, USAGES } from '@/lib/advisories/exposure';
import type { Flaw } from '@/lib/advisories/flaw';
import type { Advisory } from '@/lib/api/advisories';
import { sortedUnique } from '@/lib/collections/collections';
import { findExact } from '@/lib/graph/find-target';
import { libraryOfTarget } from '@/lib/libraries/library-of-target';
import { makersOfImage } from '../images/makers';
import { imageRecordsOf, imagesWith } from '../images/open-image';
import { librariesOf } from '../library-index';
import type { SnapshotData } from '../snapshot-data';

type Reach = Pick<Advisory, 'usage' | 'ships' | 'through' | 'reachedBy' | 'reachedByCount' | 'owners'>;

const MAX_REACHED_LABELS = 100;
const BYTES_PER_REACH = 2000;

export function isRecipeFlaw({ package: { ecosystem }, nodes }: Flaw): boolean {
  return ecosystem === 'yocto' && nodes.length > 0;
}

export async function describeFlaws(snapshotData: SnapshotData, flaws: Flaw[]): Promise<Advisory[]> {
  const described: Advisory[] = [];
  for (const flaw of flaws) {
    const target = snapshotData.graph.targets[flaw.nodes[0] ?? -1];
    const library = target && libraryOfTarget(target);
    described.push({
      id: flaw.ids[0]!,
      ids: flaw.ids,
      package: target ? flaw.label : null,
      unmatched: target ? null : flaw.label,
      ecosystem: flaw.package.ecosystem,
      library: (library && (await librariesOf(snapshotData)).get(library)?.summary.id) ?? null,
      severity: flaw.severity,
      status: flaw.status,
      fixedIn: flaw.fixedIn,
      range: flaw.package.range ?? null,
      title: flaw.title ?? null,
      url: flaw.url ?? null,
      reason: flaw.reason ?? null,
      note: flaw.note ?? null,
      tools: sortedUnique(flaw.reports.map(({ tool }) => tool)),
      ...(await reachOf(snapshotData, flaw)),
    });
  }
  return described;
}

/** The same for all flaws of one package. */
export function reachOf(snapshotData: SnapshotData, flaw: Flaw): Promise<Reach> {
  const compute = async (): Promise<Reach> => {
    const { users, through } = new Exposure(snapshotData.graph, flaw.nodes);
    const ownersOf = await snapshotData.ownersOf();
    const nodes = [...users.keys()];
    const usages = new Set(users.values());
    // A recipe is the repository's own, so its owners fix it, not its users.
    const isRecipe = isRecipeFlaw(flaw);
    const images = await imagesWith(snapshotData, flaw.nodes);
    const makers = (
      await Promise.all(images.map(({ record }) => makersOfImage(snapshotData, record.container!)))
    ).flat();
    return {
      usage: isRecipe ? null : (USAGES.find((usage) => usages.has(usage)) ?? null),
      ships: isRecipe ? await ships(snapshotData, flaw.nodes[0]!) : images.length > 0 || null,
      through: isRecipe ? [flaw.label] : [...through.keys()].map((node) => snapshotData.labelOf(node)).sort(),
      reachedBy: nodes.slice(0, MAX_REACHED_LABELS).map((node) => snapshotData.labelOf(node)),
      reachedByCount: nodes.length,
      owners: sortedUnique(
        [...new Set((isRecipe ? flaw.nodes : nodes).map(ownersOf)), ...makers.map(({ owners }) => owners)].flat(),
      ),
    };
  };
  return snapshotData.derive(`flaw-reach:${flaw.nodes[0]}:${flaw.nodes.length}`, compute, BYTES_PER_REACH);
}

/** Null if no image's packages are known, or their recipes are not. */
async function ships(snapshotData: SnapshotData, recipe: number): Promise<boolean | null> {
  const { graph } = snapshotData;
  const installed = (await imageRecordsOf(snapshotData)).flatMap((image) => image.installed ?? []);
  const recipes = await snapshotData.derive(
    'installed-recipes-of-all-images',
    () => new Set(installed.map((label) => graph.targets[findExact(graph, label)]?.parent ?? -1)),
  );
  return recipes.has(recipe) || (recipes.size === 0 || recipes.has(-1) ? null : false);
}
