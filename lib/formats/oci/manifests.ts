/** From `manifest.json` or `index.json` to each image's configuration and layers. */
import { z } from 'zod';
import { groupBy, sortedUnique } from '@/lib/collections/collections';
import { repositoryOf } from '@/lib/text/image-names';
import { baseNameOf, folderOf } from '@/lib/text/paths';
import { ParseError } from '../parse-error';
import { expectShape } from '../reading/shape';
import type { Layer } from './file-system';

export interface Member {
  /** The digest of the uncompressed bytes. */
  digest: string;
  text?: string;
  layer?: Layer;
}

const texts = z
  .array(z.string())
  .nullish()
  .transform((list) => list ?? []);
const descriptor = z.object({
  digest: z.string(),
  platform: z.object({ os: z.string().optional() }).nullish(),
  annotations: z.record(z.string(), z.string()).nullish(),
});
const savedImages = z.array(z.object({ Config: z.string(), RepoTags: texts, Layers: texts }));
const indexOrManifest = z.object({
  manifests: z.array(descriptor).nullish(),
  config: descriptor.optional(),
  layers: z.array(descriptor).nullish(),
});
const configuration = z.object({
  os: z.string().optional(),
  architecture: z.string().optional(),
  variant: z.string().optional(),
  config: z.object({ Env: texts }).nullish(),
  rootfs: z.object({ diff_ids: texts }).optional(),
  history: z.array(z.object({ created_by: z.string().optional(), empty_layer: z.boolean().optional() })).nullish(),
});
export type Configuration = z.infer<typeof configuration>;

export interface FoundImage {
  tags: string[];
  platform: string;
  /** The image id comes first. */
  digests: string[];
  configuration: Configuration;
  layers: { entries: Layer; digests: string[] }[];
}

/** The names refer to archive members. */
interface Listed {
  tags: string[];
  config: string;
  layers: string[];
  manifest?: string;
}

type MemberMap = ReadonlyMap<string, Member>;

const NAME_ANNOTATIONS = ['io.containerd.image.name', 'org.opencontainers.image.ref.name'];
const hexOf = (digest: string): string => digest.replace(/^sha256:/, '');
const digestInName = (name: string): string | undefined => /[/:]([\da-f]{64})[.\w]*$/.exec(name)?.[1];
const inconsistent = (cause: string): ParseError => ParseError.unusable(cause, 'Save the image again.');

export function findImages(members: MemberMap, warn: (message: string) => void): FoundImage[] {
  const listed = [...members.keys()].flatMap((name) => {
    if (baseNameOf(name) === 'index.json') return listLayout(members, name, warn);
    if (baseNameOf(name) !== 'manifest.json') return [];
    const within = (path: string): string => `${folderOf(name)}/${path.replace(/^\.\//, '')}`;
    return readDocument(members, name, savedImages).map(({ Config, RepoTags, Layers }) => ({
      tags: RepoTags,
      config: within(Config),
      layers: Layers.map(within),
    }));
  });
  // Docker 25 and later list each image in both ways.
  return [...groupBy(listed, ({ config }) => members.get(config)?.digest ?? config).values()].flatMap(
    (same) => openImage(members, same) ?? [],
  );
}

function readDocument<Schema extends z.ZodType>(members: MemberMap, name: string, schema: Schema): z.output<Schema> {
  const member = members.get(name);
  if (!member) throw inconsistent(`the image lacks ${name}, which its manifest lists`);
  if (member.digest !== (digestInName(name) ?? member.digest))
    throw inconsistent(`${name} does not have the digest that its name gives`);
  try {
    return expectShape(schema, JSON.parse(member.text ?? ''));
  } catch (error) {
    throw inconsistent(`${name} cannot be read: ${error instanceof ParseError ? error.message : 'it is not JSON'}`);
  }
}

function listLayout(members: MemberMap, index: string, warn: (message: string) => void): Listed[] {
  const blobOf = ({ digest }: { digest: string }): string => `${folderOf(index)}/blobs/sha256/${hexOf(digest)}`;
  const found: Listed[] = [];
  const seen = new Set<string>();
  const pending = [{ name: index, tags: [] as string[] }];
  for (const { name, tags } of pending) {
    const { manifests, config, layers } = readDocument(members, name, indexOrManifest);
    if (config)
      found.push({
        tags,
        config: blobOf(config),
        layers: (layers ?? []).map(blobOf),
        manifest: members.get(name)!.digest,
      });
    for (const child of manifests ?? []) {
      const given = NAME_ANNOTATIONS.map((key) => child.annotations?.[key]).find(Boolean);
      // An index may list platforms that were not saved.
      const isSkipped =
        child.platform?.os === 'unknown' || !members.has(blobOf(child)) || seen.has(`${child.digest} ${given}`);
      seen.add(`${child.digest} ${given}`);
      if (!isSkipped) pending.push({ name: blobOf(child), tags: tags.length > 0 || !given ? tags : [given] });
    }
  }
  const whole = found.filter(
    ({ config, layers }) => members.has(config) && (layers.length === 0 || layers.some((layer) => members.has(layer))),
  );
  if (found.length === 0 && !members.has(`${folderOf(index)}/manifest.json`))
    throw inconsistent(`${index} lists no image whose manifest is there`);
  if (whole.length === 0) return found;
  if (whole.length < found.length)
    warn(`${index} lists images or platforms whose layers were not saved. Those were left out.`);
  return whole;
}

/** Undefined for anything that is not an image, such as a signature. */
function openImage(members: MemberMap, same: Listed[]): FoundImage | undefined {
  const [{ config, layers: names }] = same as [Listed];
  const read = readDocument(members, config, configuration);
  if (!read.rootfs || read.os === 'unknown') return undefined;
  const diffIds = read.rootfs.diff_ids.map(hexOf);
  if (diffIds.length !== names.length)
    throw inconsistent(`the manifest lists ${names.length} layers, and the configuration ${diffIds.length}`);
  const layers = diffIds.map((digest, at) => {
    const name = names[at]!;
    // `docker save` writes a layer that comes twice as a link.
    const member = members.get(name) ?? [...members.values()].find((other) => other.digest === digest);
    if (!member) throw inconsistent(`the image lacks the layer ${name}`);
    if (!member.layer) throw inconsistent(`the layer ${name} is not a tar archive, plain or packed with gzip or zstd`);
    if (member.digest !== digest)
      throw inconsistent(`the layer ${name} does not have the digest that the configuration gives`);
    return { entries: member.layer, digests: [...new Set([digest, digestInName(name) ?? digest])] };
  });
  return {
    tags: same.some(({ manifest }) => !manifest)
      ? sortedUnique(same.flatMap(({ tags, manifest }) => (manifest ? [] : tags)))
      : sortedUnique(same.flatMap(({ tags }) => tags)),
    platform: [read.os, read.architecture, read.variant].filter(Boolean).join('/'),
    digests: [members.get(config)!.digest, ...same.flatMap(({ manifest }) => manifest ?? [])],
    configuration: read,
    layers,
  };
}

/** Names omit the tag, so that the next build has the same name. Detail is added only if two names would be equal. */
export function nameImages(images: FoundImage[]): string[] {
  const candidates = images.map(({ tags: [tag = 'image'], platform, digests }) => [
    repositoryOf(tag),
    `${repositoryOf(tag)} (${platform})`,
    tag,
    `${tag} (${platform})`,
    `${tag} (${digests[0]!.slice(0, 12)})`,
  ]);
  return candidates.map((own) =>
    own.find((name, at) => candidates.every((other) => other === own || other[at] !== name))!,
  );
}
