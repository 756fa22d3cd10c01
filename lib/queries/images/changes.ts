import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { ImageChange } from '@/lib/api/images';
import { compareMaps } from '@/lib/graph/content-changes';
import { storedLabelOf } from '@/lib/graph/identity/names';
import { pathTo } from '@/lib/graph/walk';
import type { Image } from '@/lib/provenance/image';
import { entriesOfImage } from '@/lib/provenance/image-entries';
import { walkFromRequested } from '@/lib/provenance/why-installed';
import { RequestError } from '@/lib/runtime/errors';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { describeSnapshot, findPrevious, resolveSnapshot } from '../snapshots';
import { imageRecordsOf, requireImage } from './open-image';
import { packagesOf, sizeOfImage } from './packages';
import { describeChain } from './why';

type Changes = AnswerOf<'GET image/changes'>;
/** What is compared of a package or a path: its version or its link, its size, and its contents. */
type State = [text: string | null, sizeBytes: number | null, digest?: string | undefined];

export async function listImageChanges(request: RequestOf<'GET image/changes'>): Promise<Changes> {
  const head = await SnapshotData.open(request);
  const after = await requireImage(head, request.image);
  const base = await openBase(head, request);
  const namesake = (await imageRecordsOf(base)).find(({ name }) => name === after.record.name)?.name;
  const before = await requireImage(base, request.baseImage ?? namesake);

  const packageStates = async (snapshotData: SnapshotData, image: Image): Promise<Map<string, State>> =>
    new Map(
      [...(await packagesOf(snapshotData, image))].map(([node, { label, version, sizeBytes }]) => [
        image.record.container ? storedLabelOf(snapshotData.graph.targets[node]!) : label,
        [version, sizeBytes],
      ]),
    );
  const had = await packageStates(base, before);
  const has = await packageStates(head, after);
  const causeOf = createCauseFinder(after, had);
  const packages = compareStates(had, has).map((change) =>
    change.change === 'added' ? { ...change, pulledIn: causeOf(change.name) } : change,
  );
  // A listing holds more than packages ship, so one side's listing is used only if the other has one too.
  const areListed = before.record.hasListing && after.record.hasListing;
  const areHashed = before.record.container && after.record.container;
  const pathStates = (image: Image): Map<string, State> =>
    new Map(
      entriesOfImage(image, areListed).map(({ path, type, linksTo, sizeBytes, digest }) => [
        path,
        [
          linksTo ?? null,
          type === 'folder' || linksTo !== undefined ? null : (sizeBytes ?? null),
          areHashed ? digest : undefined,
        ],
      ]),
    );
  const paths = compareStates(pathStates(before), pathStates(after));
  const layerStates = ({ record }: Image): Map<string, State> =>
    new Map(record.container?.layers.map(({ label, createdBy, sizeBytes }) => [label, [createdBy ?? null, sizeBytes]]));
  // The same layer may come from a differently worded instruction.
  const layers = compareStates(layerStates(before), layerStates(after)).filter(({ change }) => change !== 'changed');

  const sideOf = async (snapshotData: SnapshotData, image: Image): Promise<Changes['base']> => ({
    snapshot: describeSnapshot(snapshotData.snapshot),
    image: image.record.name,
    sizeBytes: await sizeOfImage(snapshotData, image),
  });
  return {
    ...pageOf({ packages, paths, layers }[request.section], request, (change) => change, head.snapshot.id),
    base: await sideOf(base, before),
    head: await sideOf(head, after),
    packages: countsOf(packages),
    paths: countsOf(paths),
    layers: countsOf(layers),
  };
}

async function openBase(
  head: SnapshotData,
  { project, base, baseImage }: RequestOf<'GET image/changes'>,
): Promise<SnapshotData> {
  if (base === undefined && baseImage !== undefined) return head;
  const snapshot = base === undefined ? await findPrevious(head.snapshot) : await resolveSnapshot(project, base);
  if (!snapshot)
    throw new RequestError(
      'unknown_snapshot',
      'There is no earlier snapshot to compare with. Import another build of the image.',
    );
  return SnapshotData.of(snapshot);
}

/** The largest change of size first. */
function compareStates(before: Map<string, State>, after: Map<string, State>): ImageChange[] {
  const growthOf = ({ sizeBefore, sizeAfter }: ImageChange): number => Math.abs((sizeAfter ?? 0) - (sizeBefore ?? 0));
  return compareMaps(before, after)
    .map(({ key: name, change, before: was, after: is }) => {
      return {
        change,
        name,
        before: was?.[0] ?? null,
        after: is?.[0] ?? null,
        sizeBefore: was?.[1] ?? null,
        sizeAfter: is?.[1] ?? null,
        pulledIn: null,
      };
    })
    .sort((a, b) => growthOf(b) - growthOf(a));
}

/** On the chain to a new package, the step from the last package that already existed. */
function createCauseFinder(
  image: Image,
  before: ReadonlyMap<string, unknown>,
): (label: string) => ImageChange['pulledIn'] {
  const walked = walkFromRequested(image);
  return (label) => {
    const chain = describeChain(image.graph, pathTo(walked, image.nodeOf(label)));
    const lastOld = chain.findLastIndex(
      (step) => before.has(step.label) || before.has(step.label.replace(` (${image.record.system})`, '')),
    );
    const firstNew = chain[lastOld + 1];
    return firstNew ? { from: chain[lastOld]?.label ?? null, to: firstNew.label, edge: firstNew.edge } : null;
  };
}

function countsOf(changes: ImageChange[]): Changes['packages'] {
  const counts = { added: 0, removed: 0, changed: 0 };
  for (const { change } of changes) counts[change]++;
  return counts;
}
