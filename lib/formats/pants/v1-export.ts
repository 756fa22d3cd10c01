/** `./pants export --sources ::`, Pants 1. */
import { z } from 'zod';
import type { TargetRecord } from '@/lib/model/graph-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { parseAddress, placeOf, type Address } from './addresses';
import { storedFields } from './fields';
import { libraryOfRequirement } from './libraries';

const strings = z.array(z.string().min(1)).optional();

/** Other fields, such as `roots`, hold paths of the machine that made the export. */
const exported = z.object({
  pants_target_type: z.string().optional(),
  target_type: z.string().optional(),
  targets: strings,
  libraries: strings,
  requirements: strings,
  sources: strings,
  globs: z.object({ globs: strings }).optional(),
  id: z.string().optional(),
  is_synthetic: z.boolean().optional(),
  is_code_gen: z.boolean().optional(),
  scope: z.string().optional(),
  platform: z.string().nullish(),
});

export const pantsV1Export: Format = {
  id: 'pants-v1-export',
  title: 'Target graph (Pants 1)',
  command: './pants export --sources :: > export.json',
  gives: ['graph', 'files'],
  versionsTried: 'The shape of 1.30',
  detect({ head }) {
    const json = jsonHead(head);
    // The table of jars may come first, and be longer than what a detector sees.
    const opensWithJars = /^\{\s*"libraries"\s*:\s*\{\s*"[^":]+:[^":]+:[^"]+"\s*:\s*\{\s*"\w+"\s*:\s*"[^"]*\.jar"/;
    return json.startsWith('{') && (/"pants_target_type"\s*:\s*"/.test(json) || opensWithJars.test(json));
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = output.graph('pants');
    await readJsonValues(input.text(), 2, ({ value, path: [section, label], line }) => {
      if (section !== 'targets' || typeof label !== 'string' || label === '') return;
      const record = entries.take(exported, value, line);
      if (!record) return;
      const { pants_target_type: kind, targets = [], sources, globs, ...fields } = record;
      const address = parseAddress(label);
      graph.target({
        label,
        kind,
        ...placeOf(address, false),
        ...libraryOf(address, record),
        test: fields.target_type === 'TEST',
        attributes: storedFields({ ...fields, globs: globs?.globs }),
      });
      for (const to of targets) graph.edge({ from: label, to, type: 'build' });
      const patterns = globs?.globs ?? [];
      const named = patterns.filter((pattern) => !pattern.includes('*'));
      for (const path of sources ?? named) graph.file({ label, role: 'source', path });
      if (!sources && named.length < patterns.length) {
        output.warn(`${input.name} gives globs, not the files that they match. Run "./pants export --sources ::".`);
      }
    });
    entries.report(output);
  },
};

function libraryOf({ path, name }: Address, record: z.infer<typeof exported>): Partial<TargetRecord> {
  switch (record.pants_target_type) {
    case 'python_requirement_library':
      return libraryOfRequirement(record.requirements?.[0] ?? name ?? '');
    case 'jar_library': {
      // The jars that the target names come before those that they pull in.
      const [group, artifact, version] = record.libraries?.[0]?.split(':') ?? [];
      return { external: true, library: artifact ? `${group}:${artifact}` : name, version };
    }
    case 'go_remote_library': {
      // The remote root starts at its host's name, and the target is named after its package in that root.
      const folders = path.split('/');
      const root = folders
        .slice(
          Math.max(
            folders.findIndex((folder) => folder.includes('.')),
            0,
          ),
        )
        .join('/');
      return { external: true, library: root, aliases: [name && name !== baseNameOf(path) ? `${root}/${name}` : root] };
    }
    default:
      return {};
  }
}
