import type { BuildSystem, Format } from '../format';
import { jsonHead } from '../reading/json-values';
import { Members } from './members';

/** How Docker, Podman, skopeo, crane and Bazel's rules name the blobs of an image. */
const BLOB =
  /\/(?:blobs\/sha256\/[\da-f]{64}[.\w]*|[^/]+\/layer\.tar|[\da-f]{64}\/(?:json|VERSION)|sha256:[\da-f]{64}|[\da-f]{64}\.tar(?:\.gz|\.zst)?|oci-layout)$/;

const image: Format = {
  id: 'oci-image',
  title: 'Container image',
  command: 'docker save IMAGE -o image.tar',
  gives: ['graph', 'files'],
  versionsTried: 'umoci 0.4, and made-up images in the layouts of docker save',
  isTree: true,
  claims: (name) => BLOB.test(name),
  detect({ name, head }) {
    if (name.endsWith('/manifest.json'))
      return /^\[\s*\{/.test(jsonHead(head)) && /"Config"\s*:/.test(head) && /"Layers"\s*:/.test(head);
    if (name.endsWith('/index.json')) return /"schemaVersion"\s*:\s*2/.test(head) && /"manifests"\s*:/.test(head);
    return /\/[\da-f]{64}\.json$/.test(name) && /"(?:rootfs|architecture)"\s*:/.test(head);
  },
  parse: (input, output) => output.collector(Members).read(input),
};

export const oci: BuildSystem = { id: 'oci', name: 'Containers', formats: [image] };
