import { PACKAGE_KIND } from '@/lib/model/graph-records';
import { CONTAINER_SYSTEM, LAYER_KIND, type ImageLayer } from '@/lib/model/image-records';
import type { GraphSink, Output } from '../format';
import { FileSystem, isWhiteout } from './file-system';
import { instructionsOf } from './instructions';
import type { FoundImage } from './manifests';
import type { Package } from './package';
import { readPackages } from './packages';

const RPM_DATABASE = /^\/(?:var\/lib|usr\/lib\/sysimage|usr\/share)\/rpm\/(?:Packages(?:\.db)?|rpmdb\.sqlite)$/;

export function emitImage(name: string, image: FoundImage, output: Output): void {
  const { tags, platform, digests, configuration } = image;
  const system = CONTAINER_SYSTEM + name;
  const graph = output.graph(system);
  const files = new FileSystem(image.layers.map(({ entries }) => entries));
  const instructions = instructionsOf(configuration, image.layers.length, output);
  const layers = image.layers.map(({ entries, digests: own }, at): ImageLayer => {
    const written = entries.filter((entry) => entry.type !== 'folder' && !isWhiteout(entry));
    return {
      label: `layer:${own[0]!.slice(0, 12)}`,
      createdBy: instructions?.[at],
      sizeBytes: written.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0),
      fileCount: written.length,
      digests: own,
    };
  });
  for (const { label, createdBy } of layers)
    graph.target({ label, kind: LAYER_KIND, external: true, attributes: { createdBy } });
  const packages = readPackages(files);
  for (const one of packages) emitPackage(one, files, graph);

  const notes = [
    [...files.entries.keys()].some((path) => RPM_DATABASE.test(path)) &&
      'It has an RPM database, which was not read. Its RPM packages are not listed, and their files show no package.',
    !instructions && 'Its history does not match its layers, so their instructions are not known.',
  ].filter((note) => note !== false);
  for (const note of notes) output.warn(`${name}: ${note}`);
  const needed = new Set(packages.flatMap(({ needs }) => needs));
  const assumed = packages.flatMap(({ label, isRequested }) =>
    isRequested === undefined && !needed.has(label) ? label : [],
  );
  const withoutFiles = packages.flatMap(({ label, paths }) => (paths ? [] : label));
  output.image({
    name,
    system,
    installed: packages.map(({ label }) => label),
    requested: [...packages.flatMap(({ label, isRequested }) => (isRequested ? label : [])), ...assumed],
    withoutFiles: withoutFiles.length > 0 ? withoutFiles : undefined,
    entries: Array.from(files.entries.values(), ({ path, type, sizeBytes, linksTo, layer, digest }) => ({
      path,
      type,
      sizeBytes,
      linksTo,
      layer,
      digest,
    })),
    hasListing: true,
    sizeBytes: layers.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0),
    variables: { Tags: tags.join(', '), Platform: platform, Id: `sha256:${digests[0]}` },
    container: { layers, hidden: files.hidden, tags, digests, notes, assumed },
  });
}

function emitPackage(
  { label, name, ecosystem, version, licence, source, needs, recommends = [], paths = [] }: Package,
  files: FileSystem,
  graph: GraphSink,
): void {
  graph.target({
    label,
    kind: PACKAGE_KIND,
    version,
    external: true,
    library: name,
    origin: ecosystem,
    attributes: { licence, source },
  });
  for (const to of needs) if (to !== label) graph.edge({ from: label, to, type: 'runtime' });
  for (const to of recommends) graph.edge({ from: label, to, type: 'recommends' });
  for (const listed of paths) {
    const entry = files.entries.get(files.resolve(listed));
    if (entry && entry.type !== 'folder')
      graph.file({ label, role: 'output', path: entry.path, sizeBytes: entry.sizeBytes });
  }
}
