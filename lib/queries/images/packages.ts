import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { InstalledPackage } from '@/lib/api/images';
import { compareText, groupBy, sortedUnique } from '@/lib/collections/collections';
import { compileQuery } from '@/lib/graph/text-search';
import type { TargetContent } from '@/lib/model/target-content';
import { explainPath } from '@/lib/provenance/explain-path';
import type { Image } from '@/lib/provenance/image';
import { walkFromRequested } from '@/lib/provenance/why-installed';
import { loadContents } from '@/lib/store/read/load-contents';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { imageRecordsOf, requireImage } from './open-image';

const BYTES_PER_PACKAGE = 400;
const NO_LICENCE = '(not stated)';

export function licenceOf({ attributes }: TargetContent): string | null {
  const value = Object.entries(attributes).find(([name]) => /^licen[cs]e$/i.test(name))?.[1];
  return typeof value === 'string' ? value : null;
}

/** By node. */
export function packagesOf(snapshotData: SnapshotData, image: Image): Promise<Map<number, InstalledPackage>> {
  const describe = async (): Promise<Map<number, InstalledPackage>> => {
    const { targets } = snapshotData.graph;
    const contents = await loadContents(
      snapshotData.snapshot.projectId,
      image.installed.map((node) => targets[node]!.rowIds),
    );
    const requested = new Set(image.requested);
    const described = image.installed.map((node, at): [number, InstalledPackage] => {
      const { label, aliases, parent, version } = targets[node]!;
      const { files, attributes } = contents[at]!;
      const sizes = files.flatMap(({ sizeBytes }) => sizeBytes ?? []);
      const statedSize = typeof attributes.PKGSIZE === 'number' ? attributes.PKGSIZE : null;
      const recipe = targets[parent];
      const fields = {
        label,
        publishedAs: image.record.container ? null : (aliases[0] ?? null),
        recipe: recipe?.label ?? null,
        layer: recipe?.origin ?? null,
        version,
      };
      const sizeBytes = statedSize ?? (sizes.length > 0 ? sumOf(sizes) : null);
      return [
        node,
        {
          ...fields,
          licence: licenceOf(contents[at]!),
          sizeBytes,
          fileCount: files.length,
          requested: requested.has(node),
        },
      ];
    });
    return new Map(described);
  };
  return snapshotData.derive(`packages:${image.record.name}`, describe, image.installed.length * BYTES_PER_PACKAGE);
}

export function sumOf(sizes: (number | null | undefined)[]): number {
  return sizes.reduce((sum: number, size) => sum + (size ?? 0), 0);
}

/** As the tool measured it, else the sum of its files, else that of its packages. */
export async function sizeOfImage(snapshotData: SnapshotData, image: Image): Promise<number | null> {
  const { sizeBytes, hasListing, entries } = image.record;
  const parts = hasListing ? entries : [...(await packagesOf(snapshotData, image)).values()];
  return sizeBytes ?? (sumOf(parts.map((part) => part.sizeBytes)) || null);
}

/** The single licences in an expression such as `(MIT | GPL-2.0-only) & BSD-3-Clause`. */
function licencesIn(expression: string | null): string[] {
  const names = (expression ?? '').split(/[&|()]|\b(?:AND|OR)\b(?![-\w])/).map((name) => name.trim());
  return names.some(Boolean) ? sortedUnique(names.filter(Boolean)) : [NO_LICENCE];
}

export async function listImages(request: RequestOf<'GET images'>): Promise<AnswerOf<'GET images'>> {
  const snapshotData = await SnapshotData.open(request);
  const described = (await imageRecordsOf(snapshotData))
    .filter(({ installed }) => installed)
    .map(({ name }) =>
      snapshotData.derive(`image-summary:${name}`, async () =>
        describeImage(snapshotData, await requireImage(snapshotData, name)),
      ),
    );
  return pageOf(await Promise.all(described), request, (image) => image, snapshotData.snapshot.id);
}

async function describeImage(
  snapshotData: SnapshotData,
  image: Image,
): Promise<AnswerOf<'GET images'>['items'][number]> {
  const { name, requested, requestedBy, variables, hasListing, entries, container } = image.record;
  const reached = walkFromRequested(image).distance;
  const counts = { produced: 0, link: 0, unattributed: 0, unknown: 0, absent: 0 };
  for (const { path, type } of entries) if (type !== 'folder') counts[explainPath(image, path).how]++;
  const assumedCount = container?.assumed.length ?? 0;
  const { absent, ...explained } = counts;
  return {
    name,
    packageCount: image.installed.length,
    sizeBytes: await sizeOfImage(snapshotData, image),
    requested: image.requested.map((node) => snapshotData.labelOf(node)),
    requestedBy:
      !requested || (assumedCount > 0 && assumedCount === requested.length)
        ? null
        : (requestedBy ?? `the image${assumedCount > 0 ? ', or needed by nothing else' : ''}`),
    unreached: image.installed.filter((node) => reached[node] === -1).map((node) => snapshotData.labelOf(node)),
    entries: hasListing ? explained : null,
    variables: variables ?? {},
    layerCount: container?.layers.length ?? null,
    wastedBytes: container ? sumOf(container.hidden.map(({ sizeBytes }) => sizeBytes)) : null,
    notes: container?.notes ?? [],
  };
}

export async function listInstalled(request: RequestOf<'GET installed'>): Promise<AnswerOf<'GET installed'>> {
  const snapshotData = await SnapshotData.open(request);
  const matches = compileQuery(request.q ?? '');
  const found = [...(await packagesOf(snapshotData, await requireImage(snapshotData, request.image))).values()]
    .filter(({ label, publishedAs, recipe }) =>
      [label, publishedAs, recipe].some((name) => name !== null && matches(name.toLowerCase())),
    )
    .filter(({ licence }) => request.licence === undefined || licencesIn(licence).includes(request.licence))
    .sort((a, b) => (b.sizeBytes ?? 0) - (a.sizeBytes ?? 0));
  return pageOf(found, request, (item) => item, snapshotData.snapshot.id);
}

export async function listInstalledRecipes(
  request: RequestOf<'GET installed/recipes'>,
): Promise<AnswerOf<'GET installed/recipes'>> {
  const snapshotData = await SnapshotData.open(request);
  const byRecipe = groupBy(
    (await packagesOf(snapshotData, await requireImage(snapshotData, request.image))).values(),
    ({ recipe }) => recipe,
  );
  const rows = [...byRecipe].flatMap(([label, packages]) => {
    if (label === null) return [];
    const sizes = packages.flatMap(({ sizeBytes }) => sizeBytes ?? []);
    const { origin: layer, version } = snapshotData.graph.targets[snapshotData.nodeOf(label)]!;
    return {
      label,
      layer,
      version,
      packages: packages.map((one) => one.label),
      sizeBytes: sizes.length > 0 ? sumOf(sizes) : null,
    };
  });
  rows.sort((a, b) => (b.sizeBytes ?? 0) - (a.sizeBytes ?? 0) || compareText(a.label, b.label));
  return {
    ...pageOf(rows, request, (row) => row, snapshotData.snapshot.id),
    packagesWithoutRecipe: byRecipe.get(null)?.length ?? 0,
  };
}

export async function listLicences(request: RequestOf<'GET licences'>): Promise<AnswerOf<'GET licences'>> {
  const snapshotData = await SnapshotData.open(request);
  const packages = [...(await packagesOf(snapshotData, await requireImage(snapshotData, request.image))).values()];
  const uses = packages.flatMap((item) => licencesIn(item.licence).map((name) => ({ ...item, name })));
  const rows = [...groupBy(uses, ({ name }) => name)].map(([licence, items]) => ({
    licence,
    packageCount: items.length,
    sizeBytes: sumOf(items.map(({ sizeBytes }) => sizeBytes)),
    recipes: sortedUnique(items.flatMap(({ recipe }) => recipe ?? [])),
  }));
  rows.sort((a, b) => b.packageCount - a.packageCount || compareText(a.licence, b.licence));
  return pageOf(rows, request, (row) => row, snapshotData.snapshot.id);
}
