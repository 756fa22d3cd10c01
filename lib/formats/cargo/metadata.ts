/** `cargo metadata --format-version 1`. A package is a target; what Cargo calls targets give only tags and aliases. */
import { z } from 'zod';
import { normalisePath } from '@/lib/text/paths';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { CrateGraph } from './crate-graph';
import { metadataPackage, resolvedNodes, type Metadata } from './metadata-schema';

export const cargoMetadata: Format = {
  id: 'cargo-metadata',
  title: 'Metadata',
  command: 'cargo metadata --format-version 1 > metadata.json',
  gives: ['graph'],
  versionsTried: '1.65, 1.95',
  // One package's features and dependencies can fill all that a detector sees.
  detect: ({ head }) =>
    /^\{\s*"(?:packages|build_directory|metadata)"/.test(jsonHead(head)) &&
    /"packages"\s*:\s*\[/.test(head) &&
    /"(?:manifest_path|uses_default_features|workspace_members)"\s*:/.test(head),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const metadata: Metadata = { root: '', packages: [], members: new Set(), nodes: undefined };
    await readJsonValues(input.text(), 2, ({ path: [top, key], value, line }) => {
      if (top === 'packages') entries.use(metadataPackage, value, line, (one) => metadata.packages.push(one));
      else if (top === 'workspace_members') entries.use(z.string(), value, line, (id) => metadata.members.add(id));
      else if (top === 'workspace_root') metadata.root = normalisePath(expectShape(z.string(), value, line));
      else if (top === 'resolve' && key === 'nodes') metadata.nodes = entries.take(resolvedNodes, value, line);
    });
    entries.report(output);
    if (metadata.root === '') throw ParseError.malformed('it has no "workspace_root"');
    output.collector(CrateGraph).exports.push(metadata);
  },
};
