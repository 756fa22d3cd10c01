import { z } from 'zod';
import { groupBy } from '@/lib/collections/collections';
import { looseName } from '@/lib/libraries/ecosystems';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { ResolvePins } from '../pants/resolve-pins';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { isInstalledFile } from '../reading/repository-folder';
import { expectShape } from '../reading/shape';
import { parseToml } from '../reading/toml';
import { readWholeText } from '../reading/whole-text';
import { describeSource, type Pin } from './lock';
import { PythonGraph } from './python-graph';
import { noteOn } from './requirements';

const source = z.record(z.string(), z.string());
/** With a version and a source only where its name is locked twice. */
const need = z.object({
  name: z.string(),
  version: z.string().optional(),
  source: source.optional(),
  marker: z.string().optional(),
});
const needs = z.array(need).default([]);
const groups = z.record(z.string(), needs).default({});
const entry = z.object({
  name: z.string().min(1),
  version: z.string().optional(),
  source,
  dependencies: needs,
  'optional-dependencies': groups,
  'dev-dependencies': groups,
});
const lockfile = z.object({ package: z.array(z.record(z.string(), z.unknown())).default([]) });

/** Pants can write this format too, with a synthetic project that represents a resolve. */
const PANTS_ROOT = /^pants-lockfile-for-(.+)$/;

export const uvLock: Format = {
  id: 'uv-lock',
  title: 'uv lockfile',
  command: 'uv.lock and pyproject.toml, as they are in the repository',
  gives: ['graph'],
  versionsTried: 'version 1, revisions to 3',
  detect: ({ name, head }) =>
    /^(?:(?:#.*)?\n){0,200}version = 1\n/.test(head) &&
    !isInstalledFile(name) &&
    (baseNameOf(name) === 'uv.lock' ||
      /^(?:requires-python = "|source = \{ (?:registry|editable|virtual) = )/m.test(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const given = expectShape(lockfile, parseToml(await readWholeText(input))).package;
    // A file that was truncated at the end of a line is still TOML.
    if (given.length > 0 && given.at(-1)!.source === undefined) throw ParseError.truncated('inside its last entry');
    const locked = given
      .flatMap((value) => entries.take(entry, value) ?? [])
      .map((one) => ({ ...one, pin: toPin(one) }));
    const byName = groupBy(locked, ({ pin }) => pin.name);
    for (const { pin, ...one } of locked) {
      const add = (list: z.infer<typeof needs>, type: string, condition?: string): void => {
        for (const wanted of list) {
          const found = byName.get(looseName(wanted.name))?.find((other) => isWanted(other, wanted));
          if (found) pin.needs.push({ pin: found.pin, type, via: noteOn(condition, wanted.marker) });
          // Entries are sorted, so a missing entry that would sort after the last one means truncation.
          else if (wanted.name > String(given.at(-1)!.name))
            throw ParseError.truncated(`without an entry for ${wanted.name}, which it refers to`);
          else entries.note(ParseError.malformed(`${pin.name} needs ${wanted.name}, which has no entry`));
        }
      };
      add(one.dependencies, 'runtime');
      // A library's extras are listed only where something asks for them.
      for (const [extra, list] of Object.entries(one['optional-dependencies']))
        add(list, pin.folder === undefined ? 'runtime' : 'optional', `extra ${extra}`);
      for (const [group, list] of Object.entries(one['dev-dependencies'])) add(list, 'dev', `group ${group}`);
    }
    entries.report(output);
    const lock = { file: input.name, pins: locked.map(({ pin }) => pin) };
    const root = locked.find(({ name }) => PANTS_ROOT.test(name));
    if (!root) output.collector(PythonGraph).locks.push(lock);
    else {
      const pins = lock.pins.filter((pin) => pin !== root.pin);
      output.collector(ResolvePins).locks.push({ ...lock, pins, resolve: PANTS_ROOT.exec(root.name)![1] });
    }
  },
};

function toPin({ name, version, source: from }: z.infer<typeof entry>): Pin {
  const folder = from.editable ?? from.virtual ?? from.directory;
  return { name: looseName(name), version, origin: describeSource({ path: folder, ...from }), folder, needs: [] };
}

function isWanted(locked: z.infer<typeof entry>, wanted: z.infer<typeof need>): boolean {
  const isSameSource = Object.entries(wanted.source ?? {}).every(([key, value]) => locked.source[key] === value);
  return isSameSource && locked.version === (wanted.version ?? locked.version);
}
