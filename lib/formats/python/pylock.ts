/** pylock.toml, of PEP 751. */
import { z } from 'zod';
import { groupBy } from '@/lib/collections/collections';
import { looseName } from '@/lib/libraries/ecosystems';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { expectShape } from '../reading/shape';
import { parseToml } from '../reading/toml';
import { readWholeText } from '../reading/whole-text';
import { describeSource, type Pin } from './lock';
import { PythonGraph } from './python-graph';

const text = z.string().optional();
const place = z.object({ url: text, path: text }).optional();
const entry = z.object({
  name: z.string().min(1),
  version: text,
  index: text,
  ...{ vcs: place, directory: place, archive: place },
  /** Each has just enough keys to pick one package. */
  dependencies: z.array(z.object({ name: text, version: text })).default([]),
});
const lockfile = z.object({ packages: z.array(z.unknown()).default([]) });

export const pylock: Format = {
  id: 'pylock',
  title: 'Standard lockfile (PEP 751)',
  command: 'pylock.toml and pyproject.toml, as they are in the repository',
  gives: ['graph'],
  versionsTried: '1.0',
  detect: ({ head }) => /^lock-version = ["']1\./m.test(head) && /^created-by = /m.test(head),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const { packages } = expectShape(lockfile, parseToml(await readWholeText(input)));
    const locked = packages.flatMap((value) => entries.take(entry, value) ?? []);
    entries.report(output);
    const pins = locked.map(toPin);
    const byName = groupBy(pins, ({ name }) => name);
    locked.forEach(({ dependencies }, at) => {
      for (const { name = '', version } of dependencies)
        for (const pin of byName.get(looseName(name)) ?? [])
          if (pin.version === (version ?? pin.version)) pins[at]!.needs.push({ pin, type: 'runtime' });
    });
    const isFlat = pins.length > 1 && pins.every(({ needs }) => needs.length === 0);
    if (isFlat) output.warn(`${input.name} lists packages but no dependencies, so it gives no edges between them.`);
    output.collector(PythonGraph).locks.push({ file: input.name, pins, isFlat });
  },
};

function toPin({ name, version, index, vcs, directory, archive }: z.infer<typeof entry>): Pin {
  const path = (directory ?? archive ?? vcs)?.path;
  const origin = describeSource({ registry: index, git: vcs?.url, url: archive?.url, path });
  return { name: looseName(name), version, origin, folder: directory?.path, needs: [] };
}
