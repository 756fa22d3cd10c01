/** Small container images, written from a description of their layers. */
import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { tarOf } from './archives';

export const sha256 = (content: string | Buffer) => createHash('sha256').update(content).digest('hex');

/** By path: a file's text, or the fields of a tar header. A path that ends in a slash is a folder. */
export function layerOf(entries: Record<string, string | object>) {
  const archive = pack();
  for (const [name, content] of Object.entries(entries)) {
    const header = { name, mtime: new Date(0), type: name.endsWith('/') ? 'directory' : 'file' };
    if (typeof content === 'string') archive.entry(header, content);
    else archive.entry({ ...header, ...content });
  }
  archive.finalize();
  return buffer(archive);
}

export const linkTo = (linkname: string) => ({ type: 'symlink', linkname });

function configOf(layers: Buffer[], fields = {}) {
  const history = layers.map((_, at) => ({ created_by: `RUN step ${at}` }));
  return JSON.stringify({
    architecture: 'amd64',
    os: 'linux',
    history,
    rootfs: { diff_ids: layers.map((layer) => `sha256:${sha256(layer)}`) },
    ...fields,
  });
}

/** The members of `docker save`, with the manifest last. */
export function savedMembers(layers: Buffer[], { tag = 'shop:1', ...fields } = {}) {
  const config = configOf(layers, fields);
  const named = layers.map((layer) => [`${sha256(layer)}/layer.tar`, layer]);
  const manifest = [{ Config: `${sha256(config)}.json`, RepoTags: [tag], Layers: named.map(([name]) => name) }];
  return { ...Object.fromEntries(named), [manifest[0].Config]: config, 'manifest.json': JSON.stringify(manifest) };
}

export async function savedImage(layers: Parameters<typeof layerOf>[0][], fields = {}) {
  return tarOf(savedMembers(await Promise.all(layers.map(layerOf)), fields));
}

/** An OCI layout with a nested index, an attestation and a platform that was not saved. */
export function layoutMembers(name: string, layersByArchitecture: Record<string, Buffer[]>) {
  const members = { 'oci-layout': '{"imageLayoutVersion":"1.0.0"}' };
  const blob = (content) => {
    members[`blobs/sha256/${sha256(content)}`] = content;
    return { digest: `sha256:${sha256(content)}` };
  };
  const manifests = Object.entries(layersByArchitecture).map(([architecture, layers]) => ({
    ...blob(
      JSON.stringify({
        config: blob(configOf(layers, { architecture })),
        layers: layers.map((layer) => blob(gzipSync(layer))),
      }),
    ),
    platform: { os: 'linux', architecture },
  }));
  const others = [{ ...blob('{"layers":[]}'), platform: { os: 'unknown' } }, { digest: `sha256:${sha256('absent')}` }];
  const top = {
    ...blob(JSON.stringify({ manifests: [...manifests, ...others] })),
    annotations: { 'io.containerd.image.name': name },
  };
  return { ...members, 'index.json': JSON.stringify({ schemaVersion: 2, manifests: [top] }) };
}

/** Each package is its fields, and `files`. */
export function dpkgFiles(packages: Record<string, Record<string, string | string[]>>) {
  const stanzas = Object.entries(packages).map(([name, fields]) =>
    Object.entries({ Package: name, Status: 'install ok installed', Version: '1.0', ...fields })
      .filter(([field]) => field !== 'files')
      .map((field) => `${field.join(': ')}\n`)
      .join(''),
  );
  const lists = Object.entries(packages).map(([name, { files = [] }]) => [
    `var/lib/dpkg/info/${name}.list`,
    ['/.', files].flat().join('\n'),
  ]);
  return { 'var/lib/dpkg/status': stanzas.join('\n'), ...Object.fromEntries(lists) };
}
