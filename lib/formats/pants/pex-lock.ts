/** A Pex lockfile, which is Pants' usual one, and the metadata that Pants 2.30 and later keep in a file beside it. */
import { z } from 'zod';
import { getOrCreate, groupBy } from '@/lib/collections/collections';
import { looseName } from '@/lib/libraries/ecosystems';
import type { Format } from '../format';
import { describeSource, type Pin } from '../python/lock';
import { extrasIn, noteOn, parseRequirement, pinsInRange, type Requirement } from '../python/requirements';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { ResolvePins } from './resolve-pins';

const entry = z.object({
  project_name: z.string().min(1),
  version: z.string(),
  requires_dists: z.array(z.string()).default([]),
  artifacts: z.array(z.object({ url: z.string() })).default([]),
});

interface Locked extends Pin {
  /** For every extra, asked for or not. */
  requirements: Requirement[];
}

export const pexLock: Format = {
  id: 'pex-lock',
  title: 'Lockfile of a Python resolve',
  command: 'buildatlas import peek.json 3rdparty/python/default.lock',
  gives: ['graph'],
  versionsTried: 'Pex 2.1 and later',
  detect: ({ head }) => /^\{\s*"\w+"\s*:/.test(jsonHead(head)) && /"locked_resolves"\s*:\s*\[/.test(head),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const roots: Requirement[] = [];
    /** One for each platform, unless the lock is universal. */
    const platforms = new Map<unknown, Locked[]>();
    await readJsonValues(input.text(), 4, ({ path: [section, platform, key, place], value, line }) => {
      if (section === 'requirements' && typeof value === 'string')
        roots.push(...[parseRequirement(value) ?? []].flat());
      if (section === 'locked_resolves' && key === 'locked_requirements' && place !== undefined)
        entries.use(entry, value, line, (one) => getOrCreate(platforms, platform, () => []).push(toPin(one)));
    });
    entries.report(output);
    for (const pins of platforms.values()) linkPins(pins, roots);
    const resolve = /^\/\/.*--resolve=['"]?([\w.-]+)/m.exec(input.head)?.[1];
    output.collector(ResolvePins).locks.push({ file: input.name, pins: [...platforms.values()].flat(), resolve });
  },
};

export const pantsLockMetadata: Format = {
  id: 'pants-lock-metadata',
  title: 'Metadata of a lockfile',
  command: 'The .metadata file, with the lockfile that it is named after',
  gives: ['graph'],
  versionsTried: '2.30 and later',
  detect: ({ head }) => head.startsWith('{') && /"generated_with_requirements"\s*:\s*\[/.test(head),

  async parse(input, output) {
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const { resolve } = expectShape(z.object({ resolve: z.string().nullish() }), value, line);
      if (resolve) output.collector(ResolvePins).resolvesByFile.set(input.name.replace(/\.metadata$/, ''), resolve);
    });
  },
};

function toPin({ project_name: name, version, requires_dists, artifacts }: z.infer<typeof entry>): Locked {
  const url = artifacts[0]?.url ?? '';
  const source = url.startsWith('git+') ? { git: url.slice('git+'.length) } : { registry: url };
  const requirements = requires_dists.flatMap((text) => parseRequirement(text) ?? []);
  return { name: looseName(name), version, origin: describeSource(source), needs: [], requirements };
}

/**
 * A requirement of an extra is an edge only once something asks for that extra. Otherwise libraries would seem to need
 * pytest.
 */
function linkPins(pins: Locked[], roots: Requirement[]): void {
  const byName = groupBy(pins, ({ name }) => name);
  const pinsOf = ({ name, range }: Requirement): Locked[] => pinsInRange(byName.get(name) ?? [], range);
  const asked = new Map<Locked, Set<string | undefined>>(pins.map((pin) => [pin, new Set([undefined])]));
  const waiting = pins.map((pin): [Locked, string | undefined] => [pin, undefined]);
  const ask = (pin: Locked, extras: string[]): void => {
    const known = asked.get(pin)!;
    for (const extra of extras) if (known.size < known.add(extra).size) waiting.push([pin, extra]);
  };
  for (const root of roots) for (const pin of pinsOf(root)) ask(pin, root.extras);
  for (const [from, extra] of waiting) {
    for (const requirement of from.requirements) {
      const extras = extrasIn(requirement.marker);
      if (extra === undefined ? extras.length > 0 : !extras.includes(extra)) continue;
      for (const pin of pinsOf(requirement)) {
        if (pin !== from) from.needs.push({ pin, type: 'runtime', via: noteOn(requirement.marker) });
        ask(pin, requirement.extras);
      }
    }
  }
}
